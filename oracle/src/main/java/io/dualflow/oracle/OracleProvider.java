package io.dualflow.oracle;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import java.util.ServiceLoader;

/**
 * Makes one kind of oracle. Implementations on the class path are found by {@link ServiceLoader}.
 */
public interface OracleProvider {
  /** The value of {@code --oracle} that selects this kind. */
  String name();

  /** Sets up an oracle that uses at most {@code threads} threads. */
  Oracle create(Digraph graph, Demand demand, int threads);
}
