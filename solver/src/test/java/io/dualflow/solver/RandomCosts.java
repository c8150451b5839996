package io.dualflow.solver;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.cost.BprCosts;
import io.dualflow.solver.cost.KleinrockCosts;
import java.util.Random;

/** Costs of every supported shape. */
public final class RandomCosts {
  private static final double[] POWERS = {0.5, 1, 1.5, 2, 4, 4, 4, 16.83};

  private RandomCosts() {}

  public static ArcCosts of(Random random, int arcs) {
    double[] capacity = random.doubles(arcs, 1, 1000).toArray();
    int kind = random.nextInt(3);
    if (kind == 0) {
      capacity[random.nextInt(arcs)] = Double.POSITIVE_INFINITY;
      return new KleinrockCosts(capacity);
    }
    return new BprCosts(
        random.doubles(arcs).map(x -> x < 0.1 ? 0 : 10 * x).toArray(),
        random.doubles(arcs).map(x -> x < 0.2 ? 0 : x).toArray(),
        capacity,
        random.ints(arcs, 0, POWERS.length).mapToDouble(i -> kind == 1 ? 4 : POWERS[i]).toArray());
  }
}
