/** Steiner trees by Lagrangian relaxation, with reductions, heuristics and branching. */
package io.dualflow.solver.internal.steiner;
