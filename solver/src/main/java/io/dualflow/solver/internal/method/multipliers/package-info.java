/** The method of multipliers. */
package io.dualflow.solver.internal.method.multipliers;
