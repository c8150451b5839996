package io.dualflow.solver.newton;

import io.dualflow.oracle.machine.Species;
import io.dualflow.solver.cost.ArcCosts;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import jdk.incubator.vector.VectorSpecies;

/**
 * A cost evaluated for a vector of neighbouring arcs at a time. Such a <em>block</em> is named by
 * its first arc. A lane whose flow is 0 may get any value, even NaN.
 */
abstract class CostLanes {
  static final VectorSpecies<Double> SPECIES = Species.DOUBLES;

  /** The value and the first two derivatives of each arc's cost, at some flows. */
  static final class Expansion {
    final double[] flow;
    final double[] value;
    final double[] slope;
    final double[] curvature;

    Expansion(int arcCount) {
      flow = new double[arcCount];
      value = new double[arcCount];
      slope = new double[arcCount];
      curvature = new double[arcCount];
    }
  }

  /** Fills in the block's value, slope and curvature from its flow. */
  abstract void expand(int block, Expansion at);

  abstract void conjugate(int block, double[] prices, double[] conjugates);

  static double[] table(ArcCosts costs, IntToDoubleFunction entry) {
    double[] table = new double[costs.arcCount()];
    Arrays.setAll(table, entry);
    return table;
  }
}
