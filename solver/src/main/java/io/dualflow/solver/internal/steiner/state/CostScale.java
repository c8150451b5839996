package io.dualflow.solver.internal.steiner.state;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The costs that the search works on: whole multiples of a grain that is a power of two. Their sums
 * and differences are exact up to 2^53 grains, so reductions, dual ascent and the comparison of
 * trees need no margin. Sums beyond that belong to no best tree. Immutable.
 */
public final class CostScale {
  private static final double MOST_EXACT = 0x1p53;

  /** Dearer edges are in no best tree, and this keeps their sums from overflowing. */
  private static final double MOST_GRAINS = 0x1p56;

  /** Trees cost about 2 to this power at most, a size that the dual methods' settings suit. */
  private static final int LARGEST_EXPONENT = 20;

  /** Rounded costs turn ties into near ties, which only exhaustive branching could tell apart. */
  private static final double NEAR_TIE_GRAINS = 32;

  /** A cost counts as a multiple of a unit if only the rounding of a few operations parts them. */
  private static final double FIT = 0x1p-50;

  /** Beyond this many units in the cheapest edge, any costs would fit by chance. */
  private static final double MOST_PARTS = 1e6;

  /** The edges' costs for the search. */
  public final double[] costs;

  /** What a cost of 1 in the search stands for. */
  final double unit;

  private final double grain;
  private final boolean exact;

  /** Whether the costs had no common unit, and were rounded down. */
  private final boolean rounded;

  private CostScale(
      double[] counts, double quantum, double treeCost, boolean exact, boolean rounded) {
    this.exact = exact;
    this.rounded = rounded;
    grain = Math.scalb(1.0, -Math.max(0, Math.getExponent(treeCost / quantum) - LARGEST_EXPONENT));
    unit = quantum / grain;
    costs = Arrays.stream(counts).map(count -> Math.min(count, MOST_GRAINS) * grain).toArray();
  }

  /** A scale that leaves the costs as they are, for a graph that no search works on. */
  static CostScale identity() {
    return new CostScale(new double[0], 1, 1, true, false);
  }

  /** The scale for these costs, given that of a tree within twice the optimum. */
  public static CostScale of(double[] given, double treeCost) {
    // An edge that is dearer than a whole tree is in no best one, so it need not fit the unit.
    double[] usable = Arrays.stream(given).filter(cost -> cost > 0 && cost <= treeCost).toArray();
    double divisor = wholeDivisor(usable);
    boolean whole = treeCost / divisor <= 2 * MOST_EXACT && treeCost <= 2 * MOST_EXACT;
    Double fitted = whole ? null : fittedUnit(usable);
    double quantum = fitted != null ? fitted : divisor;
    if (treeCost / quantum <= (whole ? 2 * MOST_EXACT : MOST_EXACT)) {
      double[] counts = Arrays.stream(given).map(cost -> Math.rint(cost / quantum)).toArray();
      return new CostScale(counts, quantum, treeCost, whole, false);
    }
    double step = Math.ulp(treeCost);
    double[] counts = Arrays.stream(given).map(cost -> Math.floor(cost / step)).toArray();
    return new CostScale(counts, step, treeCost, false, true);
  }

  /** The greatest common divisor, or NaN unless all costs are whole numbers that fit a long. */
  private static double wholeDivisor(double[] costs) {
    long divisor = 0;
    for (double cost : costs) {
      if (cost != Math.rint(cost) || cost >= 0x1p63) {
        return Double.NaN;
      }
      if (divisor == 0 || (long) cost % divisor != 0) {
        divisor = BigInteger.valueOf(divisor).gcd(BigInteger.valueOf((long) cost)).longValue();
      }
    }
    return (double) Math.max(1, divisor);
  }

  /** The largest unit that all costs are multiples of up to rounding, as decimal fractions are. */
  private static @Nullable Double fittedUnit(double[] costs) {
    double cheapest = Arrays.stream(costs).min().orElse(1);
    double parts = 1;
    for (int i = 0; i < costs.length && parts <= MOST_PARTS; i++) {
      parts *= denominator(costs[i] / cheapest * parts);
    }
    return parts <= MOST_PARTS && cheapest / parts >= Double.MIN_NORMAL ? cheapest / parts : null;
  }

  /** The first denominator in the ratio's continued fraction that makes it whole. */
  private static double denominator(double ratio) {
    double earlier = 0;
    double latest = 1;
    double rest = ratio;
    while (latest <= MOST_PARTS
        && Math.abs(ratio * latest - Math.rint(ratio * latest)) > FIT * ratio * latest) {
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * latest + earlier;
      earlier = latest;
      latest = next;
    }
    return latest;
  }

  /** A bound above this shows that no tree is better than one of the given cost. */
  double cutoff(double treeCost) {
    boolean tellsTreesApart = !rounded && treeCost <= MOST_EXACT * grain;
    return treeCost - (tellsTreesApart ? 1 : NEAR_TIE_GRAINS) * grain;
  }

  /**
   * The graph's costs, each raised by a random amount so small that a whole tree gains under a
   * grain. A best tree at these costs is a best one at the graph's. Where sums would no longer be
   * exact, the costs stay as they are.
   */
  double[] withoutTies(SteinerGraph graph, double treeCost, long seed) {
    double step = Math.ulp(4 * Math.max(treeCost, grain));
    long steps = (long) Math.min(1 << 20, grain / step / (graph.nodeCount + 1));
    double[] raised = graph.cost.clone();
    SplittableRandom random = new SplittableRandom(seed);
    for (int edge = 0; steps > 1 && edge < raised.length; edge++) {
      raised[edge] += step * (double) random.nextLong(1, steps);
    }
    return raised;
  }

  /** A lower bound of the search, in the problem's own unit. */
  double lowerBound(double bound) {
    double product = Math.ceil(Math.max(0, bound) / grain) * grain * unit;
    return exact && product <= MOST_EXACT ? product : product * (1 - 2 * FIT);
  }
}
