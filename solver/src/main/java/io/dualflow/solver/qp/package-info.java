/** Internal: the quadratic subproblems of the bundle methods. */
package io.dualflow.solver.qp;
