/** A bundle of cuts, the control of its step size, and the plain proximal bundle method. */
package io.dualflow.solver.internal.method.bundle;
