/** The limits of arcs: proofs that demand does not fit, and costs that overflow. */
package io.dualflow.solver.internal.capacity;
