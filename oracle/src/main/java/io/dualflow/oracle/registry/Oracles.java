package io.dualflow.oracle.registry;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.OracleProvider;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.plugin.BuiltInOracles;
import io.dualflow.oracle.internal.plugin.Registry;
import java.util.List;

/** The oracles that can be chosen by name. */
public final class Oracles {
  private static final Registry<OracleProvider> REGISTRY =
      new Registry<>(OracleProvider.class, OracleProvider::name, BuiltInOracles.PROVIDERS);

  private Oracles() {}

  /** The built-in oracles, then those found on the class path. */
  public static List<String> names() {
    return REGISTRY.names();
  }

  /** Whether the oracle comes with dualflow, and not from a user's jar. */
  public static boolean isBuiltIn(String name) {
    return REGISTRY.isBuiltIn(name);
  }

  /**
   * Sets up the named oracle on at most {@code threads} threads. Close it after use.
   *
   * @throws IllegalArgumentException if the name is unknown, {@code threads} is below 1, or the
   *     graph is too dense for {@code batch}
   */
  public static Oracle create(String name, Digraph graph, Demand demand, int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + "; it must be at least 1");
    }
    return REGISTRY
        .named(name)
        .orElseThrow(() -> new UnknownNameException("oracle", name, REGISTRY.names()))
        .create(graph, demand, threads);
  }
}
