package io.dualflow.solver.internal.dual;

import io.dualflow.solver.dual.SimpleTerm;
import io.dualflow.solver.internal.method.Decomposition;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.newton.SigmaStep;
import io.dualflow.solver.method.Run;
import java.util.Arrays;

/**
 * A user's problem with each coordinate in a unit of its own, which starts from the best point so
 * far. The units are powers of two, so that no conversion rounds.
 */
final class ScaledProblem implements Decomposition {
  private final DualRun run;
  private final double[] units;
  private final SimpleTerm term = new ScaledTerm();
  private final double[] usersPoint;
  private final Linearization usersCut;

  ScaledProblem(DualRun run, double[] units) {
    this.run = run;
    this.units = units.clone();
    usersPoint = new double[units.length];
    usersCut = run.newLinearization();
  }

  @Override
  public double evaluate(double[] point, Linearization cut) {
    for (int j = 0; j < units.length; j++) {
      usersPoint[j] = point[j] * units[j];
    }
    double value = run.evaluate(usersPoint, cut);
    for (int j = 0; j < units.length; j++) {
      cut.slope[j] *= units[j];
    }
    return value;
  }

  @Override
  public void offerAggregate(Linearization aggregate) {
    usersCut.copyFrom(aggregate);
    for (int j = 0; j < units.length; j++) {
      usersCut.slope[j] /= units[j];
    }
    run.offerAggregate(usersCut);
  }

  @Override
  public void start(double[] point) {
    Arrays.setAll(point, j -> run.bestPoint()[j] / units[j]);
  }

  @Override
  public void sigmaSlopes(double[] point, double[] slopes) {
    for (int j = 0; j < units.length; j++) {
      slopes[j] = term.slope(j, point[j]);
    }
  }

  @Override
  public SigmaStep sigmaStep(boolean vector) {
    return new TermStep(term);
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
  public Run run() {
    return run;
  }

  @Override
  public int dimension() {
    return units.length;
  }

  @Override
  public int primalSize() {
    return run.primalSize();
  }

  @Override
  public boolean isExact() {
    return run.isExact();
  }

  @Override
  public double objective() {
    return run.objective();
  }

  @Override
  public double bestBound() {
    return run.bestBound();
  }

  private final class ScaledTerm implements SimpleTerm {
    @Override
    public int dimension() {
      return units.length;
    }

    @Override
    public double value(int j, double x) {
      return run.term().value(j, x * units[j]);
    }

    @Override
    public double slope(int j, double x) {
      return run.term().slope(j, x * units[j]) * units[j];
    }

    @Override
    public double lower(int j) {
      return run.lowerBound(j) / units[j];
    }

    @Override
    public double upper(int j) {
      return run.upperBound(j) / units[j];
    }
  }
}
