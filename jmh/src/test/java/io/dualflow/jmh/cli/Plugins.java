package io.dualflow.jmh.cli;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.OracleProvider;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.problem.CostProvider;
import io.dualflow.solver.problem.Link;
import java.util.List;

/** An oracle and a cost as a user's jar would add them. */
public final class Plugins {
  private Plugins() {}

  /** Dijkstra under another name, and without paths. */
  public static final class Renamed implements OracleProvider {
    @Override
    public String name() {
      return "renamed";
    }

    @Override
    public Oracle create(Digraph graph, Demand demand, int threads) {
      Oracle inner = Oracles.create("dijkstra", graph, demand, 1);
      return new Oracle() {
        @Override
        public String name() {
          return "renamed";
        }

        @Override
        public double route(double[] lengths, double[] flows) {
          return inner.route(lengths, flows);
        }
      };
    }
  }

  /** The cost {@code flow + flow²} on every link. */
  public static final class Squared implements CostProvider {
    @Override
    public String name() {
      return "squared";
    }

    @Override
    public ArcCosts create(List<Link> links, double tollWeight, double distanceWeight) {
      return new Costs(links.size());
    }

    private record Costs(int arcCount) implements ArcCosts {
      @Override
      public double value(int arc, double flow) {
        return flow + Math.max(0, flow) * flow;
      }

      @Override
      public double slope(int arc, double flow) {
        return 1 + 2 * Math.max(0, flow);
      }

      @Override
      public double curvature(int arc, double flow) {
        return 2;
      }

      @Override
      public double flowAt(int arc, double price) {
        return (price - 1) / 2;
      }

      @Override
      public boolean isLinear(int arc) {
        return false;
      }
    }
  }
}
