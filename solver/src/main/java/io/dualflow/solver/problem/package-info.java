/** The problems that dualflow solves. */
package io.dualflow.solver.problem;
