package io.dualflow.oracle.registry;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.OracleProvider;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.hierarchy.BatchOracle;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.plugin.Registry;
import io.dualflow.oracle.internal.search.Dijkstra;
import io.dualflow.oracle.internal.search.LabelCorrecting;
import io.dualflow.oracle.internal.search.SearchOracle;
import java.util.List;

/** The oracles that can be chosen by name. */
public final class Oracles {
  private static final Registry<OracleProvider> REGISTRY =
      new Registry<>(
          OracleProvider.class,
          OracleProvider::name,
          List.of(
              new BuiltIn("auto", Oracles::fastest),
              new BuiltIn("batch", BatchOracle::create),
              new BuiltIn("dijkstra", Oracles::dijkstra),
              new BuiltIn("l2que", Oracles::l2que)));

  private interface Factory {
    Oracle create(Digraph graph, Demand demand, int threads, StopSignal stop);
  }

  private record BuiltIn(String name, Factory factory) implements OracleProvider {
    @Override
    public Oracle create(Digraph graph, Demand demand, int threads) {
      return factory.create(graph, demand, threads, StopSignal.NEVER);
    }
  }

  private Oracles() {}

  /** The built-in oracles, then those found on the class path. */
  public static List<String> names() {
    return REGISTRY.names();
  }

  /** Whether the oracle comes with dualflow, and not from a user's jar. */
  public static boolean isBuiltIn(String name) {
    return REGISTRY.isBuiltIn(name);
  }

  /** Sets up the named oracle on at most {@code threads} threads. Close it after use. */
  public static Oracle create(String name, Digraph graph, Demand demand, int threads) {
    return create(name, graph, demand, threads, StopSignal.NEVER);
  }

  /** Internal: the same, but a built-in oracle abandons its set-up or a call at {@code stop}. */
  public static Oracle create(
      String name, Digraph graph, Demand demand, int threads, StopSignal stop) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + "; it must be at least 1");
    }
    OracleProvider provider =
        REGISTRY
            .named(name)
            .orElseThrow(() -> new UnknownNameException("oracle", name, REGISTRY.names()));
    return provider instanceof BuiltIn own
        ? own.factory().create(graph, demand, threads, stop)
        : provider.create(graph, demand, threads);
  }

  private static Oracle fastest(Digraph graph, Demand demand, int threads, StopSignal stop) {
    Oracle batch = BatchOracle.createIfFaster(graph, demand, threads, stop);
    return batch != null ? batch : dijkstra(graph, demand, threads, stop);
  }

  private static Oracle dijkstra(Digraph graph, Demand demand, int threads, StopSignal stop) {
    return new SearchOracle("dijkstra", graph, demand, threads, Dijkstra::new, stop);
  }

  private static Oracle l2que(Digraph graph, Demand demand, int threads, StopSignal stop) {
    return new SearchOracle("l2que", graph, demand, threads, LabelCorrecting::twoQueues, stop);
  }
}
