package io.dualflow.jmh.peer;

import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.qp.ProximalQp;
import java.util.Arrays;
import java.util.Collections;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/**
 * The proximal QP's dual, solved by ojAlgo. The peer gets the same help as our solver: a Gram
 * matrix that is updated in vector code, and the last weights as its start.
 */
public final class OjalgoQp implements ProximalQp {
  static {
    // Without this, ojAlgo prints a note about unknown hardware to standard output.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  /** ojAlgo has no option for its test on the multipliers, so the objective is scaled instead. */
  private static final double BUILT_IN_TOLERANCE = 5e-7;

  private static final int MOST_ITERATIONS = 1000;

  private final Dense dense = Dense.fastest();
  private final double[][] slopes;
  private final double[][] gram;
  private final double[] offsets;
  private final double[] weights;
  private final double[] products;
  private final double[] linearTerm;
  private final double magnification;
  private final Optimisation.Options options = new Optimisation.Options();
  private double stepSize = 1;
  private int size;

  /** The peer stops once no multiplier of the scaled problem is below {@code -tolerance}. */
  public OjalgoQp(int dimension, int capacity, double tolerance) {
    magnification = BUILT_IN_TOLERANCE / tolerance;
    // Its dense solver is about twice as fast here as its default one, and more exact.
    options.sparse = false;
    // It can cycle at a tolerance near rounding. The check then fails it.
    options.iterations_abort = MOST_ITERATIONS;
    slopes = new double[capacity][dimension];
    gram = new double[capacity][capacity];
    offsets = new double[capacity];
    weights = new double[capacity];
    products = new double[capacity];
    linearTerm = new double[dimension];
  }

  @Override
  public void clear() {
    size = 0;
    Arrays.fill(linearTerm, 0);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void addCut(double[] slope, double offset) {
    weights[size] = size == 0 ? 1 : 0;
    place(size++, slope, offset);
  }

  private void place(int cut, double[] slope, double offset) {
    System.arraycopy(slope, 0, slopes[cut], 0, slope.length);
    offsets[cut] = offset;
    products[cut] = dense.dot(slope, linearTerm, 0, slope.length);
    dense.multiply(slopes, size, slope, gram[cut]);
    mirror(cut);
  }

  private void mirror(int cut) {
    for (int other = 0; other < size; other++) {
      gram[other][cut] = gram[cut][other];
    }
  }

  @Override
  public void removeCut(int cut) {
    size--;
    Collections.swap(Arrays.asList(slopes), cut, size);
    Collections.swap(Arrays.asList(gram), cut, size);
    gram[cut][cut] = gram[cut][size];
    mirror(cut);
    offsets[cut] = offsets[size];
    weights[cut] = weights[size];
    products[cut] = products[size];
  }

  @Override
  public double[] slope(int cut) {
    return slopes[cut];
  }

  @Override
  public void setOffset(int cut, double offset) {
    offsets[cut] = offset;
  }

  @Override
  public void setStepSize(double value) {
    stepSize = value;
  }

  @Override
  public void setLinearTerm(double[] value) {
    System.arraycopy(value, 0, linearTerm, 0, value.length);
    dense.multiply(slopes, size, linearTerm, products);
  }

  @Override
  public void setBounds(double[] lower, double[] upper) {
    throw new UnsupportedOperationException("the peer races without bounds");
  }

  @Override
  public void solve() {
    // Centring on the last cut leaves the answer as it is, and keeps ojAlgo's tolerances in scale.
    int last = size - 1;
    double scale = Double.MIN_NORMAL;
    for (int i = 0; i < size; i++) {
      scale = Math.max(scale, weights[i] > 0 ? centred(i, i) : 0);
    }
    scale = scale > Double.MIN_NORMAL ? scale : gram[last][last] + 1;
    R064Store quadratic = R064Store.FACTORY.make(size, size);
    R064Store linear = R064Store.FACTORY.make(size, 1);
    R064Store negated = R064Store.FACTORY.make(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        quadratic.set(i, j, magnification * (centred(i, j) / scale + 1));
      }
      linear.set(i, 0, magnification * (gain(i) - gain(last)) / scale);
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
    takeWeights(result);
  }

  /** They add up to 1 only within ojAlgo's tolerance, and the dual bound needs them to. */
  private void takeWeights(Optimisation.Result result) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      weights[i] = Math.max(0, result.doubleValue(i));
      sum += weights[i];
    }
    for (int i = 0; i < size; i++) {
      weights[i] /= sum;
    }
  }

  private double centred(int i, int j) {
    return gram[i][j] - gram[i][size - 1] - gram[size - 1][j] + gram[size - 1][size - 1];
  }

  private double gain(int cut) {
    return offsets[cut] / stepSize - products[cut] - gram[cut][size - 1];
  }

  @Override
  public double weight(int cut) {
    return weights[cut];
  }

  @Override
  public void aggregate(double[] slope) {
    Arrays.fill(slope, 0);
    dense.addCombination(slopes, weights, size, slope, slope.length);
  }

  @Override
  public void step(double[] step) {
    aggregate(step);
    Arrays.setAll(step, j -> -stepSize * (step[j] + linearTerm[j]));
  }

  @Override
  public double modelExcess() {
    throw new UnsupportedOperationException("a replay does not ask for it");
  }
}
