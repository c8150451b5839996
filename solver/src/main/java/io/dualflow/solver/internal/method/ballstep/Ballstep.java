package io.dualflow.solver.internal.method.ballstep;

import io.dualflow.solver.internal.method.Decomposition;
import io.dualflow.solver.internal.method.FirstStep;
import io.dualflow.solver.internal.method.GeneralProvider;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.method.WholeCuts;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Algorithm 2.1 of Kiwiel, Larsson and Lindberg, with both Fejér tests, the projection onto the
 * ball, and the accelerations of section 6. An iteration allocates nothing.
 */
public final class Ballstep implements Method {
  private static final Parameter STRATEGY =
      new Parameter("strategy", "ass", "how subgradients are mixed: oss, css, ads or ass");
  private static final Parameter RADIUS =
      new Parameter("radius", "auto", "the first ball's radius R; auto follows the point's norm");
  private static final Parameter BETA =
      new Parameter("beta", "0.5", "how fast the ball shrinks with the level gap");
  private static final Parameter RELAXATION =
      new Parameter("relaxation", "1", "the projections' relaxation factor t");
  private static final Parameter REPEATS =
      new Parameter("repeats", "20", "the most repeated projections in an iteration");

  private static final Parameter SCALING =
      new Parameter("scaling", "on", "measure each Kleinrock price in units of its floor");

  private static final Parameter PROBE =
      new Parameter(
          "probe", "500", "how often to also bound at the best flows' marginal costs; 0 is never");

  public static final GeneralProvider PROVIDER =
      new GeneralProvider(
          "ballstep",
          "ballstep subgradient method (Kiwiel, Larsson, Lindberg)",
          List.of(STRATEGY, RADIUS, BETA, RELAXATION, REPEATS, SCALING, PROBE),
          1e-3,
          Ballstep::new);

  private static final double RADIUS_PER_NORM = 3;

  /** A level gap that halves this often in one iteration has met a zero subgradient. */
  private static final int MOST_LEVEL_INCREASES = 60;

  /** Past this norm the units grow with the point, long before a square overflows. */
  private static final double LARGEST_NORM = 1e50;

  private final Decomposition problem;
  private final PhaseClock clock;
  private final WholeCuts cuts;
  private final Strategy strategy;
  private final double beta;
  private final double relaxation;
  private final int mostRepeats;
  private final Linearization latest;
  private final Linearization past;
  private final Linearization atRecord;

  /** The group's average (41), weighted by step size. */
  private final Linearization average;

  /** Distances are measured, and directions held, in these units. */
  private final double[] unit;

  private final double[] point;
  private final double[] recordPoint;
  private final double[] ballCentre;
  private final double[] direction;
  private final double[] pastDirection;
  private final double givenRadius;

  /** The factor by which the units have grown. Excesses over the level are held in it too. */
  private double magnitude = 1;

  private double scale;
  private double firstRadius;
  private double firstLevelGap;
  private double radius;
  private double levelGap;
  private double recordValue;
  private double centreValue;
  private double fejerSum;
  private double stepSum;
  private final int probeEvery;
  private long iterations;
  private long groups;
  private long projections;

  private Ballstep(Decomposition problem, Settings settings) {
    this.problem = problem;
    clock = problem.run().clock();
    strategy =
        Strategy.valueOf(
            settings.choice(STRATEGY, "oss", "css", "ads", "ass").toUpperCase(Locale.ROOT));
    givenRadius = settings.positiveOrAuto(RADIUS, Double.NaN);
    beta = settings.text(BETA).equals("0") ? 0 : settings.number(BETA, 0, 1);
    relaxation = settings.number(RELAXATION, 0, 2);
    mostRepeats = strategy.allowsRepeats() ? settings.integer(REPEATS, 0, 100_000) : 0;
    probeEvery = settings.integer(PROBE, 0, Integer.MAX_VALUE);
    cuts = new WholeCuts(problem);
    latest = cuts.newCut();
    past = cuts.newCut();
    atRecord = cuts.newCut();
    average = cuts.newCut();
    point = new double[problem.dimension()];
    boolean scaled = settings.isOn(SCALING);
    unit =
        IntStream.range(0, point.length).mapToDouble(j -> scaled ? problem.unit(j) : 1).toArray();
    recordPoint = new double[point.length];
    ballCentre = new double[point.length];
    direction = new double[point.length];
    pastDirection = new double[point.length];
  }

  @Override
  public void start() {
    problem.start(point);
    keepRecord(cuts.evaluate(point, latest));
    cuts.offer(latest);
    past.copyFrom(latest);
    average.copyFrom(latest);
    restart();
  }

  /** Starts from the record point. Section 7.5 derives the level gap from the radius. */
  private void restart() {
    while (Double.isNaN(givenRadius) && pointNorm() > LARGEST_NORM && magnitude < 1e250) {
      magnitude *= LARGEST_NORM;
      for (int j = 0; j < unit.length; j++) {
        unit[j] *= LARGEST_NORM;
      }
    }
    reduce(latest, direction);
    scale = FirstStep.length(pointNorm(), recordValue / magnitude, FirstStep.norm(direction));
    firstRadius = Double.isNaN(givenRadius) ? RADIUS_PER_NORM * scale : givenRadius;
    firstLevelGap =
        Math.max(Double.MIN_NORMAL, firstRadius * Math.sqrt(dot(direction, direction)) * magnitude);
    startGroup(firstLevelGap / 2);
  }

  @Override
  public void iterate() {
    // The averaged flows converge far sooner than the prices do.
    if (probeEvery > 0 && ++iterations % probeEvery == 0) {
      problem.probe();
    }
    clock.enter(Phase.QP);
    for (int i = 0; !projectRepeatedly() && i < MOST_LEVEL_INCREASES; i++) {
      raiseLevel();
    }
    clock.leave();
    cuts.offer(average);
    double value = cuts.evaluate(point, latest);
    if (value < recordValue) {
      keepRecord(value);
    }
    if (value <= centreValue - levelGap / 2) {
      problem.run().countDescentStep();
      // Prices near a capacity end far above their start, and a ball of the first scale crawls.
      if (Double.isNaN(givenRadius) && pointNorm() > 2 * scale) {
        restart();
      } else {
        startGroup(levelGap);
      }
    }
  }

  private void keepRecord(double value) {
    recordValue = value;
    System.arraycopy(point, 0, recordPoint, 0, point.length);
    atRecord.copyFrom(latest);
  }

  private void startGroup(double gap) {
    levelGap = gap;
    radius = firstRadius * Math.pow(gap / firstLevelGap, beta);
    centreValue = recordValue;
    System.arraycopy(recordPoint, 0, ballCentre, 0, point.length);
    fejerSum = 0;
    stepSum = 0;
    groups++;
  }

  /** Step 6. The group's average is at its best now. */
  private void raiseLevel() {
    cuts.offer(average);
    System.arraycopy(recordPoint, 0, point, 0, point.length);
    latest.copyFrom(atRecord);
    startGroup(Math.max(levelGap / 2, 1e-16 * Math.abs(recordValue) + Double.MIN_NORMAL));
  }

  /** Steps 4 and 5; false if the level cannot be reached within the ball. */
  private boolean projectRepeatedly() {
    for (int repeats = 0; ; repeats++) {
      if (!project()) {
        return false;
      }
      if (repeats == mostRepeats
          || Math.max(latest.valueAt(point), past.valueAt(point))
              <= centreValue - 0.75 * levelGap) {
        return true;
      }
    }
  }

  private boolean project() {
    projections++;
    double excess = mixLinearizations(centreValue - levelGap);
    double norm = dot(direction, direction);
    if (excess <= 0) {
      return true;
    }
    double step = excess / norm;
    if (!Double.isFinite(step)) {
      average.copyFrom(past);
      return false;
    }
    stepSum += relaxation * step;
    average.blend(relaxation * step / stepSum, past);
    move(-step);
    if (failsFejerTest(fejerSum + step * excess)) {
      return false;
    }
    move((1 - relaxation) * step);
    fejerSum += relaxation * (2 - relaxation) * step * excess;
    projectOntoBox();
    if (failsFejerTest(fejerSum)) {
      return false;
    }
    projectOntoBall();
    return true;
  }

  /** Forms the model of (44) in {@link #direction}, and returns its excess over the level. */
  private double mixLinearizations(double level) {
    reduce(latest, direction);
    reduce(past, pastDirection);
    double newExcess = (latest.valueAt(point) - level) / magnitude;
    double pastExcess = (past.valueAt(point) - level) / magnitude;
    double alpha =
        strategy.pastWeight(
            newExcess,
            pastExcess,
            dot(direction, direction),
            dot(pastDirection, pastDirection),
            dot(direction, pastDirection));
    for (int j = 0; j < direction.length; j++) {
      direction[j] = (1 - alpha) * direction[j] + alpha * pastDirection[j];
    }
    past.blend(1 - alpha, latest);
    return (1 - alpha) * newExcess + alpha * pastExcess;
  }

  /** Tests (34) and (17), with the square multiplied out so that nothing cancels. */
  private boolean failsFejerTest(double sum) {
    double distance = distanceFromCentre();
    return sum > distance * (2 * radius - distance);
  }

  private void projectOntoBox() {
    for (int j = 0; j < point.length; j++) {
      double clipped = problem.clip(j, point[j]);
      fejerSum += square((clipped - point[j]) / unit[j]);
      point[j] = clipped;
    }
  }

  private void projectOntoBall() {
    double distance = distanceFromCentre();
    if (distance > radius) {
      for (int j = 0; j < point.length; j++) {
        point[j] = problem.clip(j, ballCentre[j] + radius / distance * (point[j] - ballCentre[j]));
      }
      fejerSum += (distance - radius) * (distance - radius);
    }
  }

  private double distanceFromCentre() {
    double sum = 0;
    for (int j = 0; j < point.length; j++) {
      sum += square((point[j] - ballCentre[j]) / unit[j]);
    }
    return Math.sqrt(sum);
  }

  private void reduce(Linearization cut, double[] reduced) {
    cuts.reduce(cut.slope, point, reduced);
    for (int j = 0; j < point.length; j++) {
      reduced[j] *= unit[j] / magnitude;
    }
  }

  private void move(double length) {
    for (int j = 0; j < point.length; j++) {
      point[j] += length * direction[j] * unit[j];
    }
  }

  private double pointNorm() {
    double sum = 0;
    for (int j = 0; j < point.length; j++) {
      sum += square(point[j] / unit[j]);
    }
    return Math.sqrt(sum);
  }

  private static double square(double x) {
    return x * x;
  }

  private static double dot(double[] x, double[] y) {
    return Dense.SCALAR.dot(x, y, 0, x.length);
  }

  @Override
  public Map<String, Long> counts() {
    return Map.of("groups", groups, "projections", projections);
  }
}
