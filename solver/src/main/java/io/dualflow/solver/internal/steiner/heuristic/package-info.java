/** Heuristics and local search, which give the upper bounds. */
package io.dualflow.solver.internal.steiner.heuristic;
