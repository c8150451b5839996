package io.dualflow.solver.internal.steiner.heuristic;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A change to a tree's set of nodes, after which its spanning tree is cheaper by the gain. */
record Move(IntArrayList removed, IntArrayList added, double gain) {}
