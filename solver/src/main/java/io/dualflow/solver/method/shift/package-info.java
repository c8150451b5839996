/** Internal: the path-based method behind {@code auto}. */
package io.dualflow.solver.method.shift;
