/** Reductions, which shrink a graph and keep an optimal tree. */
package io.dualflow.solver.internal.steiner.reduce;
