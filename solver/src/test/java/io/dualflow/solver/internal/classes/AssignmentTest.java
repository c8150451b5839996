package io.dualflow.solver.internal.classes;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import io.dualflow.solver.problem.PathFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssignmentTest {
  @Test
  void cyclesLeaveBothThePathAndTheFlows() {
    // The way is 1, 2, 3, 4. There are cycles through each of its nodes, a loop, and one apart.
    int[][] ends = {
      {1, 2}, {2, 3}, {3, 4}, {1, 5}, {5, 1}, {3, 6}, {6, 2}, {2, 3}, {4, 7}, {7, 4}, {2, 2},
      {8, 9}, {9, 8}
    };
    Network.Builder builder = new Network.Builder("cycles").trip(1, 4, 5);
    List<Integer> arcs = new ArrayList<>();
    for (int[] link : ends) {
      builder.link(Link.standard(link[0], link[1], 1, 0));
      arcs.add(arcs.size());
    }
    ClassLayout layout =
        new ClassLayout(new FlowProblem(builder.build(), FlowModel.defaults()), true);
    double[] flows = new double[ends.length];
    Arrays.fill(flows, 5);
    for (int seed = 0; seed < 50; seed++) {
      Collections.shuffle(arcs, new Random(seed));
      int[] stored = arcs.stream().mapToInt(arc -> arc).toArray();
      Assignment assignment =
          new Assignment(layout, flows, visitor -> visitor.visit(0, 5, stored, stored.length));
      List<PathFlow> paths = new ArrayList<>();
      assignment.forEachPath(paths::add);
      assertThat(paths).hasSize(1);
      assertThat(paths.get(0).links()).isIn(List.of(0, 1, 2), List.of(0, 7, 2));
      for (int arc = 0; arc < ends.length; arc++) {
        assertThat(assignment.flows()[arc]).isEqualTo(paths.get(0).links().contains(arc) ? 5 : 0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void classesThatPayAlikeShareAnOracle(boolean byPaths) {
    // No link has a toll, so only the distance weights set classes apart.
    Network.Builder builder = new Network.Builder("link").link(new Link(1, 2, 1, 1, 1, 1, 1, 0));
    builder.weights(0, 1).trip(1, 2, 1).nextClass().weights(0, 2).trip(1, 2, 2);
    builder.nextClass().weights(7, 1).trip(1, 2, 4);
    FlowProblem problem = new FlowProblem(builder.build(), FlowModel.defaults());
    List<Double> amounts = new ArrayList<>();
    new ClassLayout(problem, byPaths)
        .createOracle(
            "dijkstra",
            (name, demand) -> {
              amounts.add(demand.amount(0));
              return Oracles.create(name, problem.graph(), demand, 1);
            })
        .close();
    assertThat(amounts).containsExactly(5.0, 2.0);
  }
}
