package io.dualflow.solver.internal.newton;

import io.dualflow.oracle.internal.machine.Species;
import io.dualflow.solver.cost.ArcCosts;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import jdk.incubator.vector.VectorSpecies;

/**
 * A cost evaluated for a vector of neighbouring arcs at a time. Such a <em>block</em> is named by
 * its first arc. A lane whose flow is 0 may get any value, even NaN. Allocates nothing once
 * compiled; one thread.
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

  // The arguments of the call in progress, since a stage is passed only its blocks.
  Expansion at = new Expansion(0);
  double[] prices = new double[0];
  double[] conjugates = prices;

  /** Fills in the blocks' values, slopes and curvatures from their flows. */
  final void expand(ArcBlocks blocks, Expansion expansion) {
    at = expansion;
    expand(blocks);
  }

  abstract void expand(ArcBlocks blocks);

  final void conjugate(ArcBlocks blocks, double[] points, double[] values) {
    prices = points;
    conjugates = values;
    conjugate(blocks);
  }

  abstract void conjugate(ArcBlocks blocks);

  static double[] table(ArcCosts costs, IntToDoubleFunction entry) {
    double[] table = new double[costs.arcCount()];
    Arrays.setAll(table, entry);
    return table;
  }
}
