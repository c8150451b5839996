package io.dualflow.solver.problem;

import io.dualflow.solver.cost.ArcCosts;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Makes one kind of arc cost. Implementations on the class path are found by {@link ServiceLoader}.
 */
public interface CostProvider {
  /** The value of {@code --cost} that selects this kind. */
  String name();

  /** Whether a link that the file leaves open can carry flow under this cost. */
  default boolean admits(Link link) {
    return true;
  }

  /** The costs of the given links, in their order. */
  ArcCosts create(List<Link> links, double tollWeight, double distanceWeight);
}
