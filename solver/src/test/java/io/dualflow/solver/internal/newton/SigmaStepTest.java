package io.dualflow.solver.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.solver.RandomCosts;
import io.dualflow.solver.cost.ArcCosts;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

@Tag("vector")
class SigmaStepTest {
  @Property(tries = 150, seed = "7")
  void bothFormsMeetThePapersAccuracyTestAndLandNearTheBisectedAnswer(@ForAll long seed) {
    Random random = new Random(seed);
    int arcs = 1 + random.nextInt(150);
    ArcCosts costs = RandomCosts.of(random, arcs);
    double[] centre = new double[arcs];
    Arrays.setAll(
        centre,
        arc ->
            costs.minimumPrice(arc)
                + (costs.isLinear(arc) || random.nextInt(4) == 0 ? 0 : 3 * random.nextDouble()));
    for (SigmaStep step : List.of(new ScalarNewton(costs), ScalarNewton.fastest(costs))) {
      step.setCentre(centre);
      double[] slopes = new double[arcs];
      for (int call = 0; call < 3; call++) {
        double[] aggregate = random.doubles(arcs, -1200, 300).map(x -> Math.min(x, 0)).toArray();
        check(step, costs, centre, Math.pow(10, 8 * random.nextDouble() - 7), aggregate, slopes);
      }
    }
  }

  private static void check(
      SigmaStep step,
      ArcCosts costs,
      double[] centre,
      double t,
      double[] aggregate,
      double[] slopes) {
    double[] point = new double[centre.length];
    step.solve(t, aggregate, slopes, point);
    double totalError = 0;
    double totalDescent = 0;
    double totalNoise = 0;
    for (int arc = 0; arc < centre.length; arc++) {
      double z = slopes[arc];
      double noise = 1e-12 * (Math.abs(z) + 1) * (point[arc] + centre[arc] + 1e-3);
      double error = costs.conjugate(arc, point[arc]) + costs.value(arc, z) - z * point[arc];
      double descent =
          costs.conjugate(arc, centre[arc])
              + costs.value(arc, z)
              - z * centre[arc]
              + t * Math.pow(aggregate[arc] + z, 2);
      assertThat(point[arc])
          .isGreaterThanOrEqualTo(costs.minimumPrice(arc))
          .isCloseTo(centre[arc] - t * (aggregate[arc] + z), within(1e-9));
      assertThat(error).isLessThanOrEqualTo(1e-3 * descent + noise);
      // The error is the duality gap of a problem with curvature 1 / t, so it bounds the distance.
      double exact = bisect(costs, arc, centre[arc] - t * aggregate[arc], t);
      assertThat(point[arc]).isCloseTo(exact, within(Math.sqrt(2 * t * (Math.abs(error) + noise))));
      totalError += error;
      totalDescent += descent;
      totalNoise += noise;
    }
    assertThat(step.predictedDescent())
        .isCloseTo(totalDescent, within(totalNoise + 1e-12 * totalDescent));
    assertThat(step.linearizationError()).isCloseTo(totalError, within(totalNoise));
  }

  private static double bisect(ArcCosts costs, int arc, double free, double t) {
    double low = costs.minimumPrice(arc);
    double high = costs.isLinear(arc) ? low : Math.max(low, free);
    for (int i = 0; i < 100; i++) {
      double middle = (low + high) / 2;
      if (costs.flowAt(arc, middle) + (middle - free) / t > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }
}
