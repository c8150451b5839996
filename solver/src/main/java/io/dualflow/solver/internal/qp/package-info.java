/** The quadratic subproblems of the bundle methods. */
package io.dualflow.solver.internal.qp;
