package io.dualflow.solver.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.solver.RandomCosts;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CostContractTest {
  @Property(tries = 200, seed = "6")
  void derivativesMatchFiniteDifferencesAndTheConjugateIsTight(@ForAll long seed) {
    Random random = new Random(seed);
    ArcCosts costs = RandomCosts.of(random, 5);
    double[] expansion = new double[3];
    for (int arc = 0; arc < 5; arc++) {
      double flow = Math.min(1500, costs.flowLimit(arc)) * (0.05 + 0.9 * random.nextDouble());
      double h = 1e-6 * flow;
      double slope = costs.slope(arc, flow);
      assertThat((costs.value(arc, flow + h) - costs.value(arc, flow - h)) / (2 * h))
          .isCloseTo(slope, within(1e-6 * slope));
      assertThat((costs.slope(arc, flow + h) - costs.slope(arc, flow - h)) / (2 * h))
          .isCloseTo(
              costs.curvature(arc, flow),
              within(1e-6 * (costs.curvature(arc, flow) + slope / flow)));
      assertThat(costs.value(arc, flow) + costs.conjugate(arc, slope))
          .isCloseTo(flow * slope, within(1e-12 * flow * slope));
      assertThat(costs.slope(arc, costs.flowAt(arc, slope)))
          .isCloseTo(slope, within(1e-12 * slope));
      costs.expand(arc, flow, expansion);
      double[] separately = {costs.value(arc, flow), slope, costs.curvature(arc, flow)};
      for (int i = 0; i < 3; i++) {
        assertThat(expansion[i]).isCloseTo(separately[i], within(1e-14 * separately[i]));
      }
    }
  }
}
