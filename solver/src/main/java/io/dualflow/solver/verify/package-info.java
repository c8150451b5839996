/** Checks an answer from any solver, and bounds its distance from the optimum. */
package io.dualflow.solver.verify;
