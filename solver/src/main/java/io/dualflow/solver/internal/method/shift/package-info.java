/** The path-based method behind {@code auto}. */
package io.dualflow.solver.internal.method.shift;
