package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.oracle.internal.machine.WorkerPool;

/**
 * The example of the package's comment, with each phase's structure. The graph's nodes 2 and 3 are
 * the hierarchy's 3 and 2.
 */
final class Ring {
  final Digraph graph =
      new Digraph(4, new int[] {0, 2, 0, 3, 1, 2, 1, 3}, new int[] {2, 0, 3, 0, 2, 1, 3, 1});
  final double[] lengths = {2, 2, 1, 1, 5, 5, 1, 1};
  final Demand demand = new Demand(4, new int[] {1, 2}, new int[] {2, 1}, new double[] {10, 5});
  final SplitGraph split = new SplitGraph(graph, demand);
  final Hierarchy hierarchy;
  final Batches batches;
  final Metric metric;
  final SweepGraph up;
  final SweepGraph down;

  /** A pool of one worker is the calling thread, so it needs no closing. */
  final WorkerPool pool = new WorkerPool(1);

  Ring() {
    Elimination elimination = new Elimination(split.neighbours(), StopSignal.NEVER);
    elimination.run(100, 100);
    hierarchy = new Hierarchy(split, elimination);
    batches = new Batches(hierarchy, split, demand, ScalarLanes.WIDTH, StopSignal.NEVER);
    metric = new Metric(hierarchy, pool, VectorPolicy.AT_ONCE);
    metric.update(lengths);
    up = new SweepGraph(hierarchy, SweepGraph.UPWARD, batches.sourceBits);
    down = new SweepGraph(hierarchy, SweepGraph.DOWNWARD, batches.destinationBits);
    up.select(metric);
    down.select(metric);
  }
}
