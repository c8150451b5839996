package io.dualflow.jmh.peer;

import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.qp.ProximalQp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.ojalgo.structure.Access1D;

/**
 * The proximal QP handed to ojAlgo whole: a variable for each coordinate and one for the model's
 * value, and a constraint for each cut and each bound. Its work grows as the cube of the dimension,
 * so it suits small networks only.
 */
public final class OjalgoPrimalQp implements ProximalQp {
  private final List<double[]> slopes = new ArrayList<>();
  private final int dimension;
  private final double[] offsets;
  private final double[] weights;
  private final double[] linearTerm;
  private final double[] lower;
  private final double[] upper;
  private final double[] lastStep;
  private final double tolerance;
  private final Optimisation.Options options = OjalgoQp.denseOptions();
  private double stepSize = 1;

  /** ojAlgo needs a definite matrix, so the model's value gets a curvature of {@code tolerance}. */
  public OjalgoPrimalQp(int dimension, int capacity, double tolerance) {
    this.dimension = dimension;
    this.tolerance = tolerance;
    offsets = new double[capacity];
    weights = new double[capacity];
    linearTerm = new double[dimension];
    lower = new double[dimension];
    upper = new double[dimension];
    lastStep = new double[dimension];
    clear();
  }

  @Override
  public void clear() {
    slopes.clear();
    Arrays.fill(linearTerm, 0);
    Arrays.fill(lastStep, 0);
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  @Override
  public int size() {
    return slopes.size();
  }

  @Override
  public void addCut(double[] slope, double offset) {
    offsets[size()] = offset;
    weights[size()] = 0;
    slopes.add(slope.clone());
  }

  @Override
  public void removeCut(int cut) {
    int last = size() - 1;
    Collections.swap(slopes, cut, last);
    slopes.remove(last);
    offsets[cut] = offsets[last];
    weights[cut] = weights[last];
  }

  @Override
  public double[] slope(int cut) {
    return slopes.get(cut);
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
    System.arraycopy(value, 0, linearTerm, 0, dimension);
  }

  @Override
  public void setBounds(double[] newLower, double[] newUpper) {
    System.arraycopy(newLower, 0, lower, 0, dimension);
    System.arraycopy(newUpper, 0, upper, 0, dimension);
  }

  /** Lengths are in units of the last cut's own step, which keeps ojAlgo's tolerances in scale. */
  @Override
  public void solve() {
    double[] last = slope(size() - 1);
    double norm = Math.sqrt(Dense.SCALAR.dot(last, last, 0, dimension) / dimension);
    double slopeUnit = norm > 0 ? norm : 1;
    double unit = stepSize * slopeUnit;
    int[] below = finite(lower);
    int[] above = finite(upper);
    R064Store quadratic = R064Store.FACTORY.make(dimension + 1, dimension + 1);
    R064Store linear = R064Store.FACTORY.make(dimension + 1, 1);
    R064Store rows = R064Store.FACTORY.make(size() + below.length + above.length, dimension + 1);
    R064Store limits = R064Store.FACTORY.make(rows.getRowDim(), 1);
    double[] start = new double[dimension + 1];
    for (int j = 0; j < dimension; j++) {
      quadratic.set(j, j, 1.0);
      linear.set(j, 0, -linearTerm[j] / slopeUnit);
      start[j] = clip(j, lastStep[j]) / unit;
    }
    quadratic.set(dimension, dimension, tolerance);
    linear.set(dimension, 0, -1.0);
    start[dimension] = Double.NEGATIVE_INFINITY;
    int row = 0;
    for (; row < size(); row++) {
      for (int j = 0; j < dimension; j++) {
        rows.set(row, j, slope(row)[j] / slopeUnit);
      }
      rows.set(row, dimension, -1.0);
      limits.set(row, 0, -offsets[row] / (unit * slopeUnit));
      double value = offsets[row] / unit + Dense.SCALAR.dot(slope(row), start, 0, dimension);
      start[dimension] = Math.max(start[dimension], value / slopeUnit);
    }
    for (int j : below) {
      rows.set(row, j, -1.0);
      limits.set(row++, 0, -lower[j] / unit);
    }
    for (int j : above) {
      rows.set(row, j, 1.0);
      limits.set(row++, 0, upper[j] / unit);
    }
    takeAnswer(
        ConvexSolver.newBuilder()
            .objective(quadratic, linear)
            .inequalities(rows, limits)
            .build(options)
            .solve(Optimisation.Result.of(Optimisation.State.APPROXIMATE, start)),
        unit);
  }

  private int[] finite(double[] bounds) {
    return IntStream.range(0, dimension).filter(j -> Double.isFinite(bounds[j])).toArray();
  }

  private void takeAnswer(Optimisation.Result result, double unit) {
    Access1D<?> multipliers =
        result
            .getMultipliers()
            .orElseThrow(() -> new IllegalStateException("ojAlgo ends with " + result.getState()));
    double sum = 0;
    for (int cut = 0; cut < size(); cut++) {
      weights[cut] = Math.max(0, multipliers.doubleValue(cut));
      sum += weights[cut];
    }
    for (int cut = 0; cut < size(); cut++) {
      weights[cut] /= sum;
    }
    Arrays.setAll(lastStep, j -> unit * result.doubleValue(j));
  }

  private double clip(int j, double step) {
    return Math.max(lower[j], Math.min(upper[j], step));
  }

  @Override
  public double weight(int cut) {
    return weights[cut];
  }

  @Override
  public void aggregate(double[] slope) {
    Arrays.fill(slope, 0);
    for (int cut = 0; cut < size(); cut++) {
      Dense.SCALAR.addScaled(weights[cut], slope(cut), slope, 0, dimension);
    }
  }

  @Override
  public void step(double[] step) {
    Arrays.setAll(step, j -> clip(j, lastStep[j]));
  }

  @Override
  public double modelExcess() {
    throw new UnsupportedOperationException("a replay does not ask for it");
  }
}
