package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import java.util.stream.IntStream;

/** Multipliers that are mostly 0, listed one by one. */
public interface Multipliers {
  /** Takes a commodity's multiplier at a node. A commodity is named by its terminal's place. */
  interface Visitor {
    void visit(int place, int node, double value);
  }

  /** Those that are listed twice add up. */
  void forEachMultiplier(Visitor visitor);

  /** The commodities' places. One draws on the root and on the terminals that come before it. */
  int[] ranking();

  static Multipliers none(SteinerGraph graph) {
    return new Multipliers() {
      @Override
      public void forEachMultiplier(Visitor visitor) {
        // All are 0.
      }

      @Override
      public int[] ranking() {
        return IntStream.range(1, graph.terminals.length).toArray();
      }
    };
  }
}
