package io.dualflow.solver.method;

import io.dualflow.solver.problem.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every solve keeps, whatever its problem: the bounds on the optimum, the clock, the counts.
 */
public class Run {
  /** Bounds may cross by this share of the terms that they were summed from. */
  private static final double ROUNDING = 1e-9;

  private final PhaseClock clock;
  private double lower = Double.NEGATIVE_INFINITY;
  private double upper = Double.POSITIVE_INFINITY;
  private double termSize;
  private long descentSteps;
  private @Nullable String infeasibility;

  /** A run whose bounds are both infinite, and whose time is charged to {@code clock}. */
  public Run(PhaseClock clock) {
    this.clock = clock;
  }

  /** The phases that this kind of problem has. */
  public List<Phase> phases() {
    return List.of(Phase.ORACLE, Phase.QP, Phase.SIGMA, Phase.OTHER);
  }

  /** The clock on which a method marks its own phases. Oracle calls are marked for it. */
  public final PhaseClock clock() {
    return clock;
  }

  /** The best lower bound. Where rounding lifts it above the upper one, it stops there. */
  public final double lower() {
    return Math.min(lower, upper);
  }

  /** The objective of the best answer so far; infinite until there is one. */
  public final double upper() {
    return upper;
  }

  /**
   * The upper bound less the lower one, in the objective's units; infinite until there are both.
   */
  public double absoluteGap() {
    return upper - lower();
  }

  /**
   * The gap over the lower bound, which from 1 up is (7.1) in Kiwiel's RR-6420. It is 0 once the
   * bounds meet, and otherwise infinite until the lower one is positive.
   */
  public double gap() {
    double gap = absoluteGap();
    return gap == 0 ? 0 : gap / Math.max(lower(), 0);
  }

  /**
   * Keeps a lower bound if it is the best so far, and says whether it was.
   *
   * @throws InputException if it is NaN, or above the upper one by more than rounding
   */
  protected final boolean raiseLower(double bound) {
    requireNumber(bound);
    boolean better = bound > lower && bound < Double.POSITIVE_INFINITY;
    lower = better ? bound : lower;
    requireBelowUpper(lower);
    return better;
  }

  /**
   * Replaces the upper bound, even by a worse one.
   *
   * @throws InputException if it is NaN, or below the lower one by more than rounding
   */
  protected final void setUpper(double bound) {
    requireNumber(bound);
    upper = bound;
    requireBelowUpper(lower);
  }

  /**
   * Says that a bound is a difference of terms this large, in the objective's units, and has their
   * rounding. The largest size counts. With infinity, the bounds may cross by any amount.
   */
  protected final void allowRoundingOf(double size) {
    termSize = size > termSize ? size : termSize;
  }

  /**
   * Checks a lower bound without keeping it.
   *
   * @throws InputException if it exceeds the upper one by more than rounding
   */
  protected final void requireBelowUpper(double bound) {
    if (bound - upper > ROUNDING * Math.max(termSize, Math.abs(upper))) {
      throw new InputException(
          "the bounds cross: the lower one, "
              + bound
              + ", is above the upper one, "
              + upper
              + "; either the numbers are too extreme, or a cost, an oracle or a method is wrong");
    }
  }

  static void requireNumber(double bound) {
    if (Double.isNaN(bound)) {
      throw new InputException(
          "a bound is NaN; either the numbers overflow, or a cost, an oracle or a method is wrong");
    }
  }

  /** Counts a move of the stability centre, or what else the method calls a serious step. */
  public final void countDescentStep() {
    descentSteps++;
  }

  /** How often {@link #countDescentStep} was called. */
  public final long descentSteps() {
    return descentSteps;
  }

  /**
   * Records a proof that there is no solution, which ends the solve after this iteration. The user
   * reads {@code reason}.
   */
  protected final void declareInfeasible(String reason) {
    infeasibility = reason;
  }

  /** Why the problem has no solution, once that is proved. */
  public final @Nullable String infeasibility() {
    return infeasibility;
  }
}
