package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.method.Phase;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * The dual with only the multipliers that matter. The terminals are ranked, and each commodity may
 * start at any terminal before its own. That bounds as well as starting at the root: a set without
 * the root is entered by the commodity of its first terminal. Most commodities then stay near their
 * terminal. They start on the nodes that dual ascent gave them, and spread to wherever the averaged
 * primal says that their flow comes from.
 */
public final class SparseDual extends SteinerDual implements Multipliers {
  /** The method's vectors are this many times as long as the first cells need. */
  private static final double ROOM = 1.5;

  private static final int LEAST_ROOM = 2000;

  /** A cell with its links takes some 200 bytes, and waiting branches keep their parents'. */
  private static final long BYTES_PER_CELL = 1000;

  /** A commodity spreads over the arcs that the averaged primal uses this much. */
  private static final double USED = 0.01;

  /** And so many arcs back in one go. */
  private static final int HOPS = 3;

  /** The start gives up this share of the gap. */
  private static final double BACK = 0.5;

  private final Cells cells;
  private final SparseRelaxation relaxation;
  private final int[] ranking;

  /** Each terminal's rank by its node; -1 for the root, and the largest int for other nodes. */
  private final int[] rank;

  private SparseDual(
      SteinerRun run, SteinerGraph graph, Cells cells, int[] ranking, WorkerPool pool) {
    super(run, graph, capacity(graph, cells.count()));
    this.cells = cells;
    this.ranking = ranking;
    relaxation = new SparseRelaxation(graph, cells, pool);
    rank = new int[graph.nodeCount];
    Arrays.fill(rank, Integer.MAX_VALUE);
    rank[graph.terminals[0]] = -1;
    for (int i = 0; i < ranking.length; i++) {
      rank[graph.terminals[ranking[i]]] = i;
    }
  }

  private static int capacity(SteinerGraph graph, int used) {
    double all = (double) graph.nodeCount * graph.terminals.length;
    return (int)
        Math.max(used, Math.min(Math.min(all, (double) mostCells()), ROOM * used + LEAST_ROOM));
  }

  private static long mostCells() {
    return Math.min(16_000_000, Runtime.getRuntime().maxMemory() / BYTES_PER_CELL);
  }

  /** The dual, evaluated at these multipliers as far as the heap has room for them. */
  public static SparseDual at(
      Multipliers start, SteinerRun run, SteinerGraph graph, WorkerPool pool) {
    run.clock().resume(Phase.ORACLE);
    Cells cells = new Cells(graph, SolveContext.of(run).stop());
    DoubleArrayList values = new DoubleArrayList();
    long most = mostCells();
    start.forEachMultiplier(
        (place, node, value) -> {
          if (value > 0
              && node != graph.terminals[0]
              && cells.count() < most
              && cells.hasRoomAt(node)) {
            int cell = cells.add(place, node);
            while (values.size() <= cell) {
              values.add(0);
            }
            values.set(cell, values.getDouble(cell) + value);
          }
        });
    cells.link();
    SparseDual dual = new SparseDual(run, graph, cells, start.ranking(), pool);
    dual.evaluate(Arrays.copyOf(values.toDoubleArray(), dual.dimension()), dual.newLinearization());
    return dual;
  }

  @Override
  double relax(double[] point, Linearization cut) {
    return relaxation.evaluate(point, cut.slope, cut.primal);
  }

  @Override
  double worstError(double[] point, double value) {
    return relaxation.error;
  }

  @Override
  void writeReducedCosts() {
    relaxation.reducedCosts(reducedCosts);
  }

  @Override
  double stepBack() {
    double gap = Math.max(0, run.cutoff() - bound);
    return Math.min(
        super.stepBack(), BACK * gap / Math.max(Double.MIN_NORMAL, bound - graph.fixedCost));
  }

  @Override
  public long work() {
    return 3L * cells.linkCount() + 2L * dimension() + 5L * graph.head.length;
  }

  @Override
  public boolean widen() {
    run.clock().resume(Phase.ORACLE);
    boolean hadRoom = spread();
    cells.link();
    run.clock().leave();
    return hadRoom || dimension() >= mostCells();
  }

  private boolean spread() {
    int first = 1;
    for (int hop = 0; hop < HOPS; hop++) {
      int end = cells.count();
      for (int cell = first; cell < end; cell++) {
        if ((hop > 0 || latestPoint[cell] > 0) && !spreadFrom(cell)) {
          return false;
        }
      }
      first = end;
    }
    return true;
  }

  private boolean spreadFrom(int cell) {
    int node = cells.nodes.getInt(cell);
    int place = cells.places.getInt(cell);
    int own = rank[graph.terminals[place]];
    for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
      int arc = graph.entering.items[i];
      if (primal[arc] >= USED && rank[graph.tail(arc)] > own && cells.hasRoomAt(graph.tail(arc))) {
        if (cells.count() == dimension()) {
          return false;
        }
        cells.add(place, graph.tail(arc));
      }
    }
    return true;
  }

  @Override
  public void forEachMultiplier(Visitor visitor) {
    for (int cell = 1; cell < cells.count(); cell++) {
      visitor.visit(cells.places.getInt(cell), cells.nodes.getInt(cell), bestPoint[cell]);
    }
  }

  @Override
  public int[] ranking() {
    return ranking;
  }
}
