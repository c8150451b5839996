package io.dualflow.oracle.internal.plugin;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.OracleProvider;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.hierarchy.BatchOracle;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.oracle.internal.search.Dijkstra;
import io.dualflow.oracle.internal.search.LabelCorrecting;
import io.dualflow.oracle.internal.search.SearchOracle;
import java.util.List;
import java.util.Locale;

/** Makes dualflow's own oracles, which unlike a user's heed a solve's limits and vector policy. */
public final class BuiltInOracles {
  /** For use outside a solve: without a limit, and on vector code at once. */
  public static final List<OracleProvider> PROVIDERS =
      List.of(new Named("auto"), new Named("batch"), new Named("dijkstra"), new Named("l2que"));

  private record Named(String name) implements OracleProvider {
    @Override
    public Oracle create(Digraph graph, Demand demand, int threads) {
      return BuiltInOracles.create(
          name, graph, demand, threads, StopSignal.NEVER, VectorPolicy.AT_ONCE);
    }
  }

  private BuiltInOracles() {}

  /** Sets up one of {@link #PROVIDERS}. It abandons its set-up or a call at {@code stop}. */
  public static Oracle create(
      String name,
      Digraph graph,
      Demand demand,
      int threads,
      StopSignal stop,
      VectorPolicy vectors) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "auto" -> {
        Oracle batch = BatchOracle.createIfFaster(graph, demand, threads, stop, vectors);
        yield batch != null ? batch : create("dijkstra", graph, demand, threads, stop, vectors);
      }
      case "batch" -> BatchOracle.create(graph, demand, threads, stop, vectors);
      case "dijkstra" -> new SearchOracle("dijkstra", graph, demand, threads, Dijkstra::new, stop);
      case "l2que" ->
          new SearchOracle("l2que", graph, demand, threads, LabelCorrecting::twoQueues, stop);
      default -> throw new IllegalArgumentException("no built-in oracle is called " + name);
    };
  }
}
