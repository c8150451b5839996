package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.StageClock;
import io.dualflow.oracle.StageClock.Stage;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.oracle.internal.machine.VectorSwitch;
import io.dualflow.oracle.internal.machine.Vectors;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.oracle.internal.piece.Pieces;
import io.dualflow.oracle.internal.piece.SourceOracle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Routes all sources through a customizable contraction hierarchy, many at a time. It is the
 * fastest oracle on graphs with small separators, such as road, planar and grid networks.
 *
 * <p>Allocates nothing in a call, once the JIT has compiled the vector code. One thread calls it,
 * and it shares the work among its own pool.
 */
public final class BatchOracle implements SourceOracle {
  /** Each triangle takes some twenty nanoseconds to order, and about one in every call. */
  private static final long MOST_TRIANGLES = 400_000_000;

  /** Below this, nested dissection saves too few triangles to repay its own time. */
  private static final long TRIANGLES_TO_DISSECT = 4_000_000;

  /**
   * With small separators, the graph that is left shrinks as its nodes are contracted. One that
   * gains this many edges, and one for each arc, is on its way to a clique of some 500 nodes.
   */
  private static final long MOST_GROWTH = 120_000;

  /** Scalar code takes about a nanosecond for each source and edge; these are in that unit. */
  private static final long WORK_PER_WORKER = 640_000;

  private static final long BREAK_EVEN = 600_000_000;

  /** No method needs much fewer calls, so a graph that breaks even in these starts on vectors. */
  private static final int FEWEST_CALLS = 20;

  private final SplitGraph graph;
  private final Demand demand;
  private final Hierarchy hierarchy;
  private final WorkerPool pool;
  private final Metric metric;
  private final double[] shortcutFlows;
  private final long workPerCall;
  private final VectorSwitch vectorSwitch;
  private long uncountedWork;
  private SweepSchedule sweeps;
  private @Nullable ShortcutPieces shortcutPieces;
  private StageClock clock = StageClock.OFF;

  private BatchOracle(
      SplitGraph graph,
      Elimination elimination,
      Demand demand,
      int threads,
      StopSignal stop,
      VectorPolicy vectors) {
    this.graph = graph;
    this.demand = demand;
    hierarchy = new Hierarchy(graph, elimination);
    workPerCall = (long) demand.groupCount() * hierarchy.edgeCount();
    long useful = Math.min(demand.groupCount() / ScalarLanes.WIDTH, workPerCall / WORK_PER_WORKER);
    pool = new WorkerPool((int) Math.max(1, Math.min(threads, useful)), stop);
    boolean deferred =
        vectors == VectorPolicy.NEVER
            || (vectors.isDeferred() && FEWEST_CALLS * workPerCall < BREAK_EVEN);
    vectorSwitch = vectors.switchAfter(deferred ? BREAK_EVEN : 0);
    try {
      metric = new Metric(hierarchy, pool, vectors);
      sweeps =
          new SweepSchedule(
              hierarchy, graph, demand, metric, pool, !deferred && Vectors.availableOrNotice());
    } catch (RuntimeException | Error e) {
      pool.close();
      throw e;
    }
    shortcutFlows = new double[2 * hierarchy.edgeCount()];
  }

  /**
   * Sets up the oracle, whether or not it suits the graph.
   *
   * @throws IllegalArgumentException if the hierarchy would be too large to hold
   */
  public static Oracle create(
      Digraph graph, Demand demand, int threads, StopSignal stop, VectorPolicy vectors) {
    Oracle oracle =
        createWithin(MOST_TRIANGLES, Long.MAX_VALUE, graph, demand, threads, stop, vectors);
    if (oracle == null) {
      throw new IllegalArgumentException(
          "the graph has no small separators, so the batch oracle would need over "
              + MOST_TRIANGLES
              + " triangles; choose the oracle auto or dijkstra");
    }
    return oracle;
  }

  /** Like {@link #create(Digraph, Demand, int, StopSignal, VectorPolicy)}, without a limit. */
  public static Oracle create(Digraph graph, Demand demand, int threads) {
    return create(graph, demand, threads, StopSignal.NEVER, VectorPolicy.AT_ONCE);
  }

  /** Sets up the oracle, or returns null as soon as one search a source is seen to be faster. */
  public static @Nullable Oracle createIfFaster(
      Digraph graph, Demand demand, int threads, StopSignal stop, VectorPolicy vectors) {
    // A search spends about as long on a node as customization does on five triangles.
    long searchWork = demand.groupCount() * (5L * graph.nodeCount() + graph.arcCount() / 2);
    // A call also has a fixed cost of some four searches, for selecting and unpacking shortcuts.
    long limit = searchWork - 4 * (5L * graph.nodeCount() + graph.arcCount() / 2);
    return limit <= 0
        ? null
        : createWithin(
            Math.min(limit, MOST_TRIANGLES),
            MOST_GROWTH + graph.arcCount(),
            graph,
            demand,
            threads,
            stop,
            vectors);
  }

  private static @Nullable Oracle createWithin(
      long triangles,
      long growth,
      Digraph graph,
      Demand demand,
      int threads,
      StopSignal stop,
      VectorPolicy vectors) {
    SplitGraph split = new SplitGraph(graph, demand);
    Elimination elimination = new Elimination(split.neighbours(), stop);
    boolean ordered = elimination.run(Math.min(triangles, TRIANGLES_TO_DISSECT), growth);
    if (!ordered && triangles > TRIANGLES_TO_DISSECT) {
      int[][] neighbours = split.neighbours();
      elimination = new Elimination(neighbours, new Dissection(neighbours, stop).tier, stop);
      ordered = elimination.run(triangles, growth);
    }
    return ordered ? new BatchOracle(split, elimination, demand, threads, stop, vectors) : null;
  }

  @Override
  public String name() {
    return "batch";
  }

  @Override
  public double route(double[] lengths, double[] flows) {
    customize(lengths, 1);
    sweeps.route(shortcutFlows, clock);
    int arcCount = graph.tails.length;
    Arrays.fill(flows, 0, arcCount, 0);
    metric.unpack(shortcutFlows, flows);
    double total = 0;
    for (int arc = 0; arc < arcCount; arc++) {
      total += lengths[arc] * flows[arc];
    }
    clock.lap(Stage.LOADING);
    return total;
  }

  @Override
  public double findPaths(double[] lengths, double[] cutoffs, PathSink sink) {
    customize(lengths, 1);
    double total = sweeps.trace(cutoffs, 0, 1, null, clock);
    reportAll(sink);
    return total;
  }

  @Override
  public Pieces pieces() {
    return shortcutPieces().pieces;
  }

  @Override
  public double findPieces(double[] lengths, double[] cutoffs, PathSink sink) {
    double total = tracePieces(lengths, cutoffs, 0, 1);
    reportAll(sink);
    return total;
  }

  private void reportAll(PathSink sink) {
    for (int group = 0; group < demand.groupCount(); group++) {
      sweeps.report(group, sink);
    }
    clock.lap(Stage.LOADING);
  }

  @Override
  public double tracePieces(double[] lengths, double[] cutoffs, int turn, int turns) {
    customize(lengths, turns);
    return sweeps.trace(cutoffs, turn, turns, shortcutPieces(), clock);
  }

  @Override
  public void report(int group, PathSink sink) {
    sweeps.report(group, sink);
  }

  @Override
  public int batchOf(int group) {
    return sweeps.batchOf(group);
  }

  @Override
  public WorkerPool pool() {
    return pool;
  }

  private ShortcutPieces shortcutPieces() {
    if (shortcutPieces == null) {
      shortcutPieces = new ShortcutPieces(hierarchy, metric);
    }
    return shortcutPieces;
  }

  private void customize(double[] lengths, int turns) {
    clock.start();
    uncountedWork += workPerCall / turns;
    // Vector code has other batches, so a switch between turns would skip some sources.
    if (turns == 1) {
      if (vectorSwitch.isDueAfter(uncountedWork)) {
        sweeps = new SweepSchedule(hierarchy, graph, demand, metric, pool, true);
      }
      uncountedWork = 0;
    }
    metric.update(lengths);
    sweeps.select();
    clock.lap(Stage.CUSTOMIZATION);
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
