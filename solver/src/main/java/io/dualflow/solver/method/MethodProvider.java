package io.dualflow.solver.method;

import java.util.List;
import java.util.ServiceLoader;

/** Makes one method. Implementations on the class path are found by {@link ServiceLoader}. */
public interface MethodProvider {
  /** The value of {@code --method} that selects this method. */
  String name();

  /** One line for the help. */
  String description();

  /** What {@code --set} may change. */
  default List<Parameter> parameters() {
    return List.of();
  }

  /** A gap that the method reaches in reasonable time. Benchmarks and gates use it by default. */
  default double usualGap() {
    return 1e-5;
  }

  /**
   * Makes the method for one solve, with all its arrays. It calls no oracle before {@link
   * Method#start}.
   *
   * @param settings the values of {@link #parameters}
   */
  Method create(FlowRun run, Settings settings);
}
