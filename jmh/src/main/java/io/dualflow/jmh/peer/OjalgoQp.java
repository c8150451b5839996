package io.dualflow.jmh.peer;

import io.dualflow.solver.internal.qp.WeightSolver;
import java.util.Arrays;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/**
 * The proximal QP's dual, solved by ojAlgo. The peer gets the same help as our solver: a Gram
 * matrix that is updated in vector code, the last weights as its start, and with bounds our choice
 * of pieces.
 */
public final class OjalgoQp implements WeightSolver {
  static {
    // Without this, ojAlgo prints a note about unknown hardware to standard output.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  /** ojAlgo has no option for its test on the multipliers, so the objective is scaled instead. */
  private static final double BUILT_IN_TOLERANCE = 5e-7;

  private static final int MOST_ITERATIONS = 1000;

  private final double magnification;
  private final Optimisation.Options options = denseOptions();

  /** The peer stops once no multiplier of the scaled problem is below {@code -tolerance}. */
  public OjalgoQp(double tolerance) {
    magnification = BUILT_IN_TOLERANCE / tolerance;
  }

  static Optimisation.Options denseOptions() {
    Optimisation.Options options = new Optimisation.Options();
    // Its dense solver is about twice as fast here as its default one, and more exact.
    options.sparse = false;
    // It can cycle at a tolerance near rounding. The check then fails it.
    options.iterations_abort = MOST_ITERATIONS;
    return options;
  }

  @Override
  public void solve(double[][] gram, double[] linearPart, int size, double[] weights) {
    if (size == 1) {
      weights[0] = 1;
      return;
    }
    // Centring on the last cut leaves the answer as it is, and keeps ojAlgo's tolerances in scale.
    int last = size - 1;
    double scale = Double.MIN_NORMAL;
    for (int i = 0; i < size; i++) {
      scale = Math.max(scale, weights[i] > 0 ? centred(gram, last, i, i) : 0);
    }
    scale = scale > Double.MIN_NORMAL ? scale : gram[last][last] + 1;
    R064Store quadratic = R064Store.FACTORY.make(size, size);
    R064Store linear = R064Store.FACTORY.make(size, 1);
    R064Store negated = R064Store.FACTORY.make(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        quadratic.set(i, j, magnification * (centred(gram, last, i, j) / scale + 1));
      }
      double loss = (linearPart[i] + gram[i][last]) - (linearPart[last] + gram[last][last]);
      linear.set(i, 0, -magnification * loss / scale);
      negated.set(i, i, -1.0);
    }
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    Optimisation.Result result =
        ConvexSolver.newBuilder()
            .objective(quadratic, linear)
            .equality(1, ones)
            .inequalities(negated, R064Store.FACTORY.make(size, 1))
            .build(options)
            .solve(
                Optimisation.Result.of(
                    Optimisation.State.APPROXIMATE, Arrays.copyOf(weights, size)));
    takeWeights(result, size, weights);
  }

  /** They add up to 1 only within ojAlgo's tolerance, and the dual bound needs them to. */
  private static void takeWeights(Optimisation.Result result, int size, double[] weights) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      weights[i] = Math.max(0, result.doubleValue(i));
      sum += weights[i];
    }
    for (int i = 0; i < size; i++) {
      weights[i] /= sum;
    }
  }

  private static double centred(double[][] gram, int last, int i, int j) {
    return gram[i][j] - gram[i][last] - gram[last][j] + gram[last][last];
  }
}
