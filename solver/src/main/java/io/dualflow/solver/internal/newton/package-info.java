/** The sigma-step, which is one small convex problem for each arc. */
package io.dualflow.solver.internal.newton;
