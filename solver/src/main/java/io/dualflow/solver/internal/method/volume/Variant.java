package io.dualflow.solver.internal.method.volume;

import io.dualflow.solver.internal.qp.Dense;

/** What VA, RVA and BVA do differently: the serious-step test, and the new subgradient's weight. */
abstract class Variant {
  /** What an iteration found, in minimizing terms; v is the new subgradient and w the average. */
  static final class Step {
    double stepSize;

    /** The centre's value less the trial point's. */
    double gain;

    /** The products of the subgradients' parts that are free to move. */
    double vv;

    double vw;
    double ww;

    /** The products of v and of w with {@code centre - trial}. */
    double vAlongStep;

    double wAlongStep;
  }

  abstract boolean isSerious(Step step);

  /** Returns alpha, and updates the variant's own state as if the averages were mixed with it. */
  abstract double weigh(Step step, boolean serious);

  /** Whether the weight solves (29), rather than staying within limits. */
  boolean weighsExactly() {
    return true;
  }

  /** Sees the points and the new average after each iteration, and with weight 1 at the start. */
  void follow(double alpha, double[] centre, double[] trial, double[] average) {}

  /** How far the average cut lies from the objective at the centre, for test (46). */
  abstract double error();

  /** The solution of (29): the proximal problem on two cuts. */
  static double bestWeight(Step step, double newError, double averageError) {
    double alpha =
        (step.ww - step.vw - (newError - averageError) / step.stepSize)
            / (step.vv - 2 * step.vw + step.ww);
    return Double.isNaN(alpha) ? 1 : Math.max(0, Math.min(1, alpha));
  }

  /**
   * Section 3.1, with Barahona and Anbil's weight: the shortest average, within shrinking limits.
   */
  static final class Original extends Variant {
    private final WeightSettings settings;
    private double limit;
    private int iterations;
    private double gained;
    private double aimedAt;

    Original(WeightSettings settings) {
      this.settings = settings;
      limit = settings.alpha();
    }

    /** Test (13). Unless strict, any gain moves the centre, which closes gaps sooner. */
    @Override
    boolean isSerious(Step step) {
      return step.gain > 0 && (step.vw > 0 || !settings.strict());
    }

    @Override
    double weigh(Step step, boolean serious) {
      gained += serious ? step.gain : 0;
      aimedAt += step.wAlongStep;
      if (++iterations % settings.alphaWindow() == 0) {
        limit =
            gained < settings.alphaSlow() * aimedAt
                ? Math.max(settings.leastAlpha(), settings.alphaFall() * limit)
                : limit;
        gained = 0;
        aimedAt = 0;
      }
      return Math.max(limit / settings.alphaSpan(), Math.min(limit, bestWeight(step, 0, 0)));
    }

    @Override
    boolean weighsExactly() {
      return false;
    }

    @Override
    double error() {
      return Double.NaN;
    }
  }

  /** Section 5.1, which measures errors as if every point had the centre's value. */
  static final class Revised extends Variant {
    private final double fraction;

    /** The paper's p: the average of the trial points. */
    private final double[] averagePoint;

    /** The paper's E-hat (32), and the part of it that is not epsilon. */
    private double averageError;

    private double offCentre;

    Revised(double fraction, int dimension) {
      this.fraction = fraction;
      averagePoint = new double[dimension];
    }

    /** Tests (34) and (35). */
    @Override
    boolean isSerious(Step step) {
      return step.gain > fraction * (step.wAlongStep + error());
    }

    /** By Proposition 1, E-hat mixes as the cuts do. */
    @Override
    double weigh(Step step, boolean serious) {
      double newError = serious ? 0 : -step.vAlongStep;
      averageError += serious ? step.wAlongStep : 0;
      double alpha = bestWeight(step, newError, averageError);
      averageError += alpha * (newError - averageError);
      return alpha;
    }

    @Override
    void follow(double alpha, double[] centre, double[] trial, double[] average) {
      for (int j = 0; j < averagePoint.length; j++) {
        averagePoint[j] += alpha * (trial[j] - averagePoint[j]);
      }
      offCentre =
          Dense.SCALAR.dot(average, averagePoint, 0, average.length)
              - Dense.SCALAR.dot(average, centre, 0, average.length);
    }

    @Override
    double error() {
      return Math.abs(offCentre) + Math.max(0, averageError - offCentre);
    }
  }

  /** Section 6.2: true linearization errors, which makes it a bundle method with two cuts. */
  static final class Bundled extends Variant {
    private final double fraction;
    private double averageError;

    Bundled(double fraction) {
      this.fraction = fraction;
    }

    @Override
    boolean isSerious(Step step) {
      return step.gain > fraction * (step.wAlongStep + averageError);
    }

    @Override
    double weigh(Step step, boolean serious) {
      double newError = serious ? 0 : Math.max(0, step.gain - step.vAlongStep);
      averageError = Math.max(0, averageError + (serious ? step.wAlongStep - step.gain : 0));
      double alpha = bestWeight(step, newError, averageError);
      averageError += alpha * (newError - averageError);
      return alpha;
    }

    @Override
    double error() {
      return averageError;
    }
  }
}
