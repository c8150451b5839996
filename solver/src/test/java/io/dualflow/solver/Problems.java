package io.dualflow.solver;

import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;

/** Small problems for tests. */
public final class Problems {
  private Problems() {}

  public static FlowProblem generated(String spec, String cost) {
    return new FlowProblem(Generators.generate(spec), FlowModel.defaults().withCost(cost));
  }

  /** Two routes from node 1 to node 4, whose narrowest links hold 10 and 5. */
  public static FlowProblem diamond(double demand, String cost) {
    Network network =
        new Network.Builder("diamond")
            .link(Link.standard(1, 2, 10, 1))
            .link(Link.standard(2, 4, 30, 1))
            .link(Link.standard(1, 3, 30, 1))
            .link(Link.standard(3, 4, 5, 2))
            .trip(1, 4, demand)
            .build();
    return new FlowProblem(network, FlowModel.defaults().withCost(cost));
  }
}
