package io.dualflow.oracle.hierarchy;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.StageClock;
import io.dualflow.oracle.StageClock.Stage;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.machine.Vectors;
import io.dualflow.oracle.machine.WorkerPool;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Routes all sources through a customizable contraction hierarchy, many at a time. It is the
 * fastest oracle on graphs with small separators, such as road, planar and grid networks.
 *
 * <p>Batches are dealt to the workers in a fixed order, so a result repeats exactly. Allocates
 * nothing in a call, once the JIT has compiled the vector code.
 */
public final class BatchOracle implements Oracle {
  /** Each triangle takes twelve bytes, and a few nanoseconds in every call. */
  private static final long MOST_TRIANGLES = 100_000_000;

  /** Below about this many link visits for each worker, waking it costs more than it saves. */
  private static final long VISITS_PER_WORKER = 20_000;

  private final Batches batches;
  private final WorkerPool pool;
  private final Metric metric;
  private final SweepGraph up;
  private final SweepGraph down;
  private final Sweeper[] sweepers;
  private final double[] linkFlows;
  private final int arcCount;
  private final IntConsumer sweepShare = this::sweepShare;
  private final IntConsumer selectShare = this::selectShare;
  private StageClock clock = StageClock.OFF;

  private BatchOracle(SplitGraph graph, Elimination elimination, Demand demand, int threads) {
    boolean vector = Vectors.availableOrNotice();
    Hierarchy hierarchy = new Hierarchy(graph, elimination);
    arcCount = graph.tails.length;
    batches =
        new Batches(hierarchy, graph, demand, vector ? VectorLanes.rowWidth() : ScalarLanes.WIDTH);
    long useful = (long) batches.count * hierarchy.edgeCount() / VISITS_PER_WORKER;
    pool = new WorkerPool((int) Math.max(1, Math.min(Math.min(threads, batches.count), useful)));
    metric = new Metric(hierarchy, pool);
    up = new SweepGraph(hierarchy, SweepGraph.UPWARD, batches.sourceBits);
    down = new SweepGraph(hierarchy, SweepGraph.DOWNWARD, batches.destinationBits);
    sweepers = new Sweeper[pool.size()];
    for (int worker = 0; worker < sweepers.length; worker++) {
      Lanes lanes =
          vector
              ? VectorLanes.create(hierarchy, batches, up, down)
              : new ScalarLanes(hierarchy, batches, up, down);
      sweepers[worker] = new Sweeper(hierarchy, batches, lanes);
    }
    linkFlows = new double[2 * hierarchy.edgeCount()];
  }

  /**
   * Sets up the oracle, whether or not it suits the graph.
   *
   * @throws IllegalArgumentException if the hierarchy would be too large to hold
   */
  public static Oracle create(Digraph graph, Demand demand, int threads) {
    Oracle oracle = createWithin(MOST_TRIANGLES, graph, demand, threads);
    if (oracle == null) {
      throw new IllegalArgumentException(
          "the graph has no small separators, so the batch oracle would need over "
              + MOST_TRIANGLES
              + " triangles; choose the oracle auto or dijkstra");
    }
    return oracle;
  }

  /** Sets up the oracle, or returns null as soon as one search a source is seen to be faster. */
  public static @Nullable Oracle createIfFaster(Digraph graph, Demand demand, int threads) {
    // A search spends about as long on a node as customization does on five triangles.
    long searchWork = demand.groupCount() * (5L * graph.nodeCount() + graph.arcCount() / 2);
    // A call also has a fixed cost of some four searches, for selecting and unpacking links.
    long limit = searchWork - 4 * (5L * graph.nodeCount() + graph.arcCount() / 2);
    return limit <= 0
        ? null
        : createWithin(Math.min(limit, MOST_TRIANGLES), graph, demand, threads);
  }

  private static @Nullable Oracle createWithin(
      long triangles, Digraph graph, Demand demand, int threads) {
    SplitGraph split = new SplitGraph(graph, demand);
    Elimination elimination = new Elimination(split.neighbours());
    return elimination.run(triangles) ? new BatchOracle(split, elimination, demand, threads) : null;
  }

  @Override
  public String name() {
    return "batch";
  }

  @Override
  public double route(double[] lengths, double[] flows) {
    clock.start();
    metric.update(lengths);
    pool.run(selectShare);
    clock.lap(Stage.CUSTOMIZATION);
    pool.run(sweepShare);
    clock.lap(Stage.SEARCH);
    for (Sweeper sweeper : sweepers) {
      sweeper.collect(linkFlows);
    }
    Arrays.fill(flows, 0, arcCount, 0);
    metric.unpack(linkFlows, flows);
    double total = 0;
    for (int arc = 0; arc < arcCount; arc++) {
      total += lengths[arc] * flows[arc];
    }
    clock.lap(Stage.LOADING);
    return total;
  }

  private void selectShare(int worker) {
    if (worker == 0) {
      down.select(metric);
    }
    if (worker == 1 % pool.size()) {
      up.select(metric);
    }
  }

  private void sweepShare(int worker) {
    StageClock laps = worker == 0 ? clock : StageClock.OFF;
    for (int batch = worker; batch < batches.count; batch += sweepers.length) {
      sweepers[worker].search(batch);
      laps.lap(Stage.SEARCH);
      sweepers[worker].load(batch);
      laps.lap(Stage.LOADING);
    }
  }

  @Override
  public void timeStages(StageClock clock) {
    this.clock = clock;
  }

  @Override
  public void close() {
    pool.close();
  }
}
