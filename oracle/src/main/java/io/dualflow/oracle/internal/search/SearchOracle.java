package io.dualflow.oracle.internal.search;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.StageClock;
import io.dualflow.oracle.StageClock.Stage;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.WorkerPool;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The plain oracle: one search and one loading for each source. Sources are dealt to the workers in
 * a fixed order, so a result repeats exactly. Allocates nothing in a call; one thread calls it.
 */
public final class SearchOracle implements Oracle {
  /** Below about this many arc scans for each worker, waking it costs more than it saves. */
  private static final long SCANS_PER_WORKER = 20_000;

  /** With more destinations for a source, one of their paths has nearly always grown. */
  private static final int FEW_DESTINATIONS = 4;

  private final String name;
  private final Digraph graph;
  private final Demand demand;
  private final double[] slotLengths;
  private final Worker[] workers;
  private final WorkerPool pool;
  private final IntConsumer routeShare = this::routeShare;
  private final IntConsumer traceShare = this::traceShare;
  private double[] cutoffs = new double[0];
  private StageClock clock = StageClock.OFF;
  private @Nullable FloorPaths floorPaths;

  private static final class Worker {
    final PathSearch search;
    final TreeLoader loader;
    final double[] slotFlows;
    final PathBuffer paths = new PathBuffer();
    double total;

    Worker(PathSearch search, int[] tailAtSlot) {
      this.search = search;
      loader = new TreeLoader(search.graph, search.demand, tailAtSlot);
      slotFlows = new double[tailAtSlot.length];
    }
  }

  public SearchOracle(
      String name,
      Digraph graph,
      Demand demand,
      int threads,
      BiFunction<Digraph, Demand, PathSearch> searches) {
    this(name, graph, demand, threads, searches, StopSignal.NEVER);
  }

  /** An oracle that looks at {@code stop} before each search. */
  public SearchOracle(
      String name,
      Digraph graph,
      Demand demand,
      int threads,
      BiFunction<Digraph, Demand, PathSearch> searches,
      StopSignal stop) {
    this.name = name;
    this.graph = graph;
    this.demand = demand;
    slotLengths = new double[graph.arcCount()];
    int[] tailAtSlot = new int[graph.arcCount()];
    Arrays.setAll(tailAtSlot, slot -> graph.tail(graph.arcAt(slot)));
    long useful = (long) demand.groupCount() * graph.arcCount() / SCANS_PER_WORKER;
    workers =
        new Worker[(int) Math.max(1, Math.min(Math.min(threads, demand.groupCount()), useful))];
    Arrays.setAll(workers, i -> new Worker(searches.apply(graph, demand), tailAtSlot));
    pool = new WorkerPool(workers.length, stop);
  }

  /**
   * Says that most lengths will stay as they are in the first call of {@link #findPaths}, and the
   * others rise. Later ones then skip the sources whose paths have not grown.
   */
  public void expectFloor() {
    if (demand.commodityCount() <= (long) FEW_DESTINATIONS * demand.groupCount()) {
      floorPaths = new FloorPaths(graph, demand);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public double route(double[] lengths, double[] flows) {
    clock.start();
    graph.toSlotOrder(lengths, slotLengths);
    clock.lap(Stage.CUSTOMIZATION);
    pool.run(routeShare);
    clock.lap(Stage.SEARCH);
    Arrays.fill(flows, 0, graph.arcCount(), 0);
    double total = 0;
    for (Worker worker : workers) {
      total += worker.total;
      for (int slot = 0; slot < slotLengths.length; slot++) {
        flows[graph.arcAt(slot)] += worker.slotFlows[slot];
      }
    }
    clock.lap(Stage.LOADING);
    return total;
  }

  private void routeShare(int index) {
    Arrays.fill(workers[index].slotFlows, 0);
    share(index, false);
  }

  private void share(int index, boolean tracing) {
    Worker worker = workers[index];
    FloorPaths floor = tracing ? floorPaths : null;
    StageClock laps = index == 0 ? clock : StageClock.OFF;
    double total = 0;
    for (int group = index;
        group < demand.groupCount() && !pool.stop().isDue();
        group += workers.length) {
      if (floor != null && floor.serves(group)) {
        total += floor.report(group, cutoffs, worker.paths);
        continue;
      }
      worker.search.run(group, slotLengths);
      laps.lap(Stage.SEARCH);
      if (floor != null) {
        floor.learn(group, worker.search);
      }
      total +=
          tracing
              ? worker.loader.trace(group, worker.search, cutoffs, worker.paths)
              : worker.loader.load(group, worker.search, worker.slotFlows);
      laps.lap(Stage.LOADING);
    }
    worker.total = total;
  }

  @Override
  public double findPaths(double[] lengths, double[] newCutoffs, PathSink sink) {
    clock.start();
    graph.toSlotOrder(lengths, slotLengths);
    cutoffs = newCutoffs;
    if (floorPaths != null) {
      floorPaths.prepare(lengths);
    }
    clock.lap(Stage.CUSTOMIZATION);
    pool.run(traceShare);
    if (floorPaths != null) {
      floorPaths.finish();
    }
    clock.lap(Stage.SEARCH);
    double total = 0;
    for (Worker worker : workers) {
      total += worker.total;
      worker.paths.drainTo(sink);
    }
    clock.lap(Stage.LOADING);
    return total;
  }

  private void traceShare(int index) {
    share(index, true);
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
