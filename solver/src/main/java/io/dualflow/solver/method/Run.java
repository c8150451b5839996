package io.dualflow.solver.method;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every solve keeps, whatever its problem: the bounds on the optimum, the clock, the counts.
 */
public class Run {
  private final PhaseClock clock;
  private double lower = Double.NEGATIVE_INFINITY;
  private double upper = Double.POSITIVE_INFINITY;
  private long descentSteps;
  private @Nullable String infeasibility;

  public Run(PhaseClock clock) {
    this.clock = clock;
  }

  /** The phases that this kind of problem has. */
  public List<Phase> phases() {
    return List.of(Phase.ORACLE, Phase.QP, Phase.SIGMA, Phase.OTHER);
  }

  public final PhaseClock clock() {
    return clock;
  }

  /** The best lower bound. Rounding alone could lift it above the upper one, so it stops there. */
  public final double lower() {
    return Math.min(lower, upper);
  }

  public final double upper() {
    return upper;
  }

  public double absoluteGap() {
    return upper - lower();
  }

  /** The relative gap, (7.1) in Kiwiel's RR-6420. */
  public double gap() {
    return absoluteGap() / Math.max(lower(), 1);
  }

  /** Keeps a lower bound if it is the best so far, and says whether it was. */
  protected final boolean raiseLower(double bound) {
    boolean better = bound > lower && bound < Double.POSITIVE_INFINITY;
    lower = better ? bound : lower;
    return better;
  }

  protected final void setUpper(double bound) {
    upper = bound;
  }

  /** Counts a move of the stability centre, or what else the method calls a serious step. */
  public final void countDescentStep() {
    descentSteps++;
  }

  public final long descentSteps() {
    return descentSteps;
  }

  protected final void declareInfeasible(String reason) {
    infeasibility = reason;
  }

  /** Why the problem has no solution, once that is proved. */
  public final @Nullable String infeasibility() {
    return infeasibility;
  }
}
