package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;

/** The paper's dual, with a multiplier for every commodity at every node. */
public final class DenseDual extends SteinerDual {
  private static final int LONG_VECTOR = 20_000;

  private final Relaxation relaxation;
  private final DualRounding rounding;

  public DenseDual(SteinerRun run, SteinerGraph graph, Relaxation relaxation) {
    super(run, graph, graph.nodeCount * relaxation.width);
    this.relaxation = relaxation;
    Dense dense =
        bestPoint.length < LONG_VECTOR
            ? Dense.SCALAR
            : Dense.fastest(SolveContext.of(run).vectors());
    rounding = new DualRounding(graph, relaxation.width, dense);
  }

  /** This graph's best multipliers, for the nodes and terminals that another graph still has. */
  public double[] multipliersFor(SteinerGraph other) {
    Int2IntOpenHashMap nodeOfName = new Int2IntOpenHashMap();
    for (int node = 0; node < graph.nodeCount; node++) {
      nodeOfName.put(graph.name[node], node);
    }
    int width = Relaxation.width(other);
    double[] point = new double[other.nodeCount * width];
    for (int k = 0; k < Math.min(relaxation.width, graph.terminals.length - 1); k++) {
      int heir = heirOf(k, other, nodeOfName, width);
      for (int node = 0; heir >= 0 && node < other.nodeCount; node++) {
        point[node * width + heir] +=
            bestPoint[nodeOfName.get(other.name[node]) * relaxation.width + k];
      }
    }
    return point;
  }

  /** Reductions move and merge terminals. A commodity passes to the one where it is worth most. */
  private int heirOf(int k, SteinerGraph other, Int2IntOpenHashMap nodeOfName, int width) {
    int heir = -1;
    double best = bestPoint[nodeOfName.get(other.name[other.terminals[0]]) * relaxation.width + k];
    for (int place = 1; place < Math.min(width + 1, other.terminals.length); place++) {
      int node = nodeOfName.get(other.name[other.terminals[place]]);
      if (node == graph.terminals[k + 1]) {
        return place - 1;
      }
      heir = bestPoint[node * relaxation.width + k] > best ? place - 1 : heir;
      best = Math.max(best, bestPoint[node * relaxation.width + k]);
    }
    return heir;
  }

  @Override
  double relax(double[] point, Linearization cut) {
    if (cut.changed) {
      Arrays.fill(cut.slope, 0);
      Arrays.fill(cut.primal, 0);
      cut.changed = false;
    }
    return relaxation.evaluate(point, cut.slope, cut.primal);
  }

  @Override
  double worstError(double[] point, double value) {
    return rounding.worstError(point, value);
  }

  @Override
  double closeBound(double[] point) {
    return rounding.valueRoundedDown(point);
  }

  @Override
  void writeReducedCosts() {
    relaxation.reducedCosts(reducedCosts);
  }

  @Override
  public long work() {
    return 3L * dimension() + (long) graph.edgeCount() * relaxation.width;
  }
}
