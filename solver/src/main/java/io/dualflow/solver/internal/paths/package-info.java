/** A few paths for each commodity, and the sparse QP that spreads demand over them. */
package io.dualflow.solver.internal.paths;
