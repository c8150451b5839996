package io.dualflow.solver.internal.dual;

import io.dualflow.solver.dual.DualProblem;
import io.dualflow.solver.dual.SimpleTerm;
import io.dualflow.solver.internal.method.Decomposition;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.newton.SigmaStep;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Run;
import java.util.Arrays;

/**
 * A user's problem while it is solved.
 *
 * <p>An average of cuts, plus the term, lies below the objective, so its minimum is a lower bound.
 * On an unbounded domain that minimum is mostly minus infinity. The gap therefore uses the minimum
 * over the points within {@link Yardstick#reach} of the best one, in each coordinate and its own
 * {@link Units unit}.
 */
public final class DualRun extends Run implements Decomposition {
  /** An oracle's value may be a difference of terms this much larger than any that it shows. */
  private static final double HIDDEN_TERMS = 100;

  private Yardstick yardstick = new Yardstick();
  private final Units units;
  private final double[] steepnesses;
  private final DualProblem problem;
  private final SimpleTerm term;
  private final double[] bestPoint;
  private final Linearization bestAggregate;
  private double nearbyBound = Double.NEGATIVE_INFINITY;
  private boolean hasAggregate;
  private double objective;

  public DualRun(DualProblem problem, PhaseClock clock) {
    super(clock);
    this.problem = problem;
    term = problem.term();
    bestPoint = new double[term.dimension()];
    units = new Units(bestPoint.length);
    steepnesses = new double[bestPoint.length];
    bestAggregate = new Linearization(bestPoint.length, problem.primalSize());
  }

  @Override
  public double absoluteGap() {
    return Math.max(0, upper() - Math.max(lower(), nearbyBound));
  }

  @Override
  public double gap() {
    if (units.areUneven() && upper() > lower()) {
      // The reach is too short for the flat coordinates, so it proves nothing.
      return Double.POSITIVE_INFINITY;
    }
    double gap = absoluteGap();
    return gap > 0 && Double.isFinite(gap) ? gap / yardstick.divisor(gap) : gap;
  }

  @Override
  public double evaluate(double[] point, Linearization cut) {
    Arrays.fill(cut.slope, 0);
    Arrays.fill(cut.primal, 0);
    clock().enter(Phase.ORACLE);
    double value = problem.oracle().evaluate(point, cut.slope, cut.primal);
    clock().leave();
    cut.passThrough(point, value);
    objective = value;
    for (int j = 0; j < point.length; j++) {
      objective += term.value(j, point[j]);
    }
    if (!Double.isFinite(objective + cut.constant)) {
      throw new IllegalArgumentException(
          "oracle call "
              + clock().calls(Phase.ORACLE)
              + " gave a value or a subgradient that is not finite; is the problem bounded below?");
    }
    measure(point, value, cut.slope);
    if (objective < upper()) {
      setUpper(objective);
      System.arraycopy(point, 0, bestPoint, 0, point.length);
      nearbyBound = hasAggregate ? minimumNearby(bestAggregate) : nearbyBound;
    }
    return value;
  }

  private void measure(double[] point, double value, double[] slope) {
    double extent = 0;
    double squares = 0;
    double terms = Math.abs(value) + Math.abs(objective);
    for (int j = 0; j < point.length; j++) {
      double termSlope = Math.abs(term.slope(j, point[j]));
      double steepness = Math.abs(slope[j]) + (Double.isFinite(termSlope) ? termSlope : 0);
      extent = Math.max(extent, Math.abs(point[j]) / units.sizes[j]);
      squares += (steepness * units.sizes[j]) * (steepness * units.sizes[j]);
      steepnesses[j] = steepness;
      terms += steepness * Math.abs(point[j]);
    }
    units.observe(objective, steepnesses);
    yardstick.observe(objective, extent, Math.sqrt(squares));
    // An inexact oracle's values may lie below its own cuts.
    allowRoundingOf(problem.isExact() ? HIDDEN_TERMS * terms : Double.POSITIVE_INFINITY);
  }

  @Override
  public void offerAggregate(Linearization aggregate) {
    double bound = minimumNearby(aggregate);
    if (bound >= nearbyBound) {
      nearbyBound = bound;
      bestAggregate.copyFrom(aggregate);
      hasAggregate = true;
    }
  }

  /** Also raises the true lower bound, if the cut gives one. */
  private double minimumNearby(Linearization cut) {
    double reach = yardstick.reach();
    double nearby = cut.constant;
    double everywhere = cut.constant;
    double atBest = cut.constant;
    for (int j = 0; j < bestPoint.length; j++) {
      double from = Math.max(term.lower(j), bestPoint[j] - reach * units.sizes[j]);
      double to = Math.min(term.upper(j), bestPoint[j] + reach * units.sizes[j]);
      double x = TermStep.minimize(term, j, cut.slope[j], 0, 0, from, to);
      double value = cut.slope[j] * x + term.value(j, x);
      double slope = cut.slope[j] + term.slope(j, x);
      nearby += value;
      atBest += problem.isExact() ? 0 : cut.slope[j] * bestPoint[j] + term.value(j, bestPoint[j]);
      // Past an end of the interval, the tangent bounds the rest of the domain.
      everywhere +=
          value
              + (x == from && slope > 0
                  ? slope * (term.lower(j) - x)
                  : x == to && slope < 0 ? slope * (term.upper(j) - x) : 0);
    }
    raiseLower(everywhere);
    requireBelowUpper(nearby);
    // Noise lifts the cut above the best value, which must not hide that the cut still slopes.
    double lift = problem.isExact() ? 0 : atBest - upper() - yardstick.negligibleDescent();
    return nearby - Math.max(0, lift);
  }

  boolean needsRescaling() {
    return units.areUneven();
  }

  /** The problem in even units. What was proved within the old reach is dropped. */
  Decomposition rescale() {
    units.level();
    yardstick = new Yardstick();
    nearbyBound = Double.NEGATIVE_INFINITY;
    return new ScaledProblem(this, units.sizes);
  }

  SimpleTerm term() {
    return term;
  }

  /** The best point so far. Do not change it. */
  public double[] bestPoint() {
    return bestPoint;
  }

  /** The average of the oracle's answers that gives the gap. Do not change it. */
  public Linearization bestAggregate() {
    return bestAggregate;
  }

  @Override
  public Run run() {
    return this;
  }

  @Override
  public int dimension() {
    return bestPoint.length;
  }

  @Override
  public int primalSize() {
    return problem.primalSize();
  }

  @Override
  public boolean isExact() {
    return problem.isExact();
  }

  @Override
  public double lowerBound(int coordinate) {
    return term.lower(coordinate);
  }

  @Override
  public double upperBound(int coordinate) {
    return term.upper(coordinate);
  }

  @Override
  public void start(double[] point) {
    double[] start = problem.start();
    Arrays.setAll(point, j -> clip(j, start[j]));
  }

  @Override
  public void sigmaSlopes(double[] point, double[] slopes) {
    for (int j = 0; j < point.length; j++) {
      slopes[j] = term.slope(j, point[j]);
    }
  }

  @Override
  public SigmaStep sigmaStep(boolean vector) {
    return new TermStep(term);
  }

  @Override
  public double objective() {
    return objective;
  }

  @Override
  public double bestBound() {
    return lower();
  }
}
