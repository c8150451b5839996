package io.dualflow.solver;

import io.dualflow.oracle.StageClock;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.problem.InputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** How to solve, and when to stop. Immutable: each {@code with} method returns a changed copy. */
public final class SolveOptions {
  String method = "auto";
  String oracle = "auto";
  double gap = 1e-5;
  boolean gapGiven;
  boolean stopsAtRelativeGap;
  boolean oneShot;
  boolean paths;
  int threads = Runtime.getRuntime().availableProcessors();
  double timeLimit = Double.POSITIVE_INFINITY;
  long iterationLimit = Long.MAX_VALUE;
  Map<String, String> parameters = Map.of();
  Consumer<Progress> listener = progress -> {};
  BooleanSupplier interruption = () -> false;
  long patienceNanos = StopSignal.PATIENCE_NANOS;
  StageClock stages = StageClock.OFF;
  @Nullable LongSupplier allocatedBytes;

  private SolveOptions() {}

  /** The automatic method and oracle, on all processors, to a gap of 1e-5, or a proven tree. */
  public static SolveOptions defaults() {
    return new SolveOptions();
  }

  private SolveOptions copy() {
    SolveOptions copy = new SolveOptions();
    copy.method = method;
    copy.oracle = oracle;
    copy.gap = gap;
    copy.gapGiven = gapGiven;
    copy.stopsAtRelativeGap = stopsAtRelativeGap;
    copy.oneShot = oneShot;
    copy.paths = paths;
    copy.threads = threads;
    copy.timeLimit = timeLimit;
    copy.iterationLimit = iterationLimit;
    copy.parameters = parameters;
    copy.listener = listener;
    copy.interruption = interruption;
    copy.patienceNanos = patienceNanos;
    copy.stages = stages;
    copy.allocatedBytes = allocatedBytes;
    return copy;
  }

  /** {@code auto}, or the name of one of {@link Methods#all}. The solve refuses an unknown one. */
  public SolveOptions withMethod(String name) {
    SolveOptions copy = copy();
    copy.method = name;
    return copy;
  }

  /**
   * {@code auto}, {@code batch}, {@code dijkstra}, {@code l2que}, or the name of an oracle on the
   * class path. Only flow problems use it, and their solve refuses an unknown one.
   */
  public SolveOptions withOracle(String name) {
    SolveOptions copy = copy();
    copy.oracle = name;
    return copy;
  }

  /**
   * Stops once {@code (upper - lower) / lower} is at most {@code target}.
   *
   * @throws InputException if the target is negative or not finite
   */
  public SolveOptions withGap(double target) {
    require(target >= 0 && Double.isFinite(target), "the gap", target, "finite and not negative");
    SolveOptions copy = copy();
    copy.gap = target;
    copy.gapGiven = true;
    copy.stopsAtRelativeGap = false;
    return copy;
  }

  /**
   * Stops instead once total travel time over shortest-path time, less 1, is at most {@code
   * target}.
   */
  public SolveOptions withRelativeGap(double target) {
    SolveOptions copy = withGap(target);
    copy.stopsAtRelativeGap = true;
    return copy;
  }

  /**
   * Says whether to keep the paths, for {@link FlowResult#forEachPath}; by default they are not
   * kept. {@code auto} then runs only methods that have paths, and the solve refuses any other.
   */
  public SolveOptions withPaths(boolean wanted) {
    SolveOptions copy = copy();
    copy.paths = wanted;
    return copy;
  }

  /**
   * The most threads to use. Small instances take fewer.
   *
   * @throws InputException unless the count is from 1 to 1024
   */
  public SolveOptions withThreads(int count) {
    require(count >= 1 && count <= 1024, "the number of threads", count, "from 1 to 1024");
    SolveOptions copy = copy();
    copy.threads = count;
    return copy;
  }

  /**
   * Counts the wall-clock time of set-up and solve, and holds in every phase; see {@link
   * #withInterruption}.
   *
   * @throws InputException if the time is negative or NaN
   */
  public SolveOptions withTimeLimit(double seconds) {
    require(seconds >= 0, "the time limit", seconds, "at least 0");
    SolveOptions copy = copy();
    copy.timeLimit = seconds;
    return copy;
  }

  /**
   * Ends the solve with {@link Status#LIMIT} after this many iterations. With 0, the method only
   * makes its start.
   *
   * @throws InputException if the number is negative
   */
  public SolveOptions withIterationLimit(long iterations) {
    require(iterations >= 0, "the iteration limit", (double) iterations, "at least 0");
    SolveOptions copy = copy();
    copy.iterationLimit = iterations;
    return copy;
  }

  /** Sets one of the method's {@link MethodProvider#parameters}. */
  public SolveOptions withParameter(String name, String value) {
    SolveOptions copy = copy();
    copy.parameters = new LinkedHashMap<>(parameters);
    copy.parameters.put(name, value);
    return copy;
  }

  /**
   * Adds a listener. It is called after the start and after each iteration, on the solve's time.
   */
  public SolveOptions withListener(Consumer<Progress> added) {
    SolveOptions copy = copy();
    copy.listener = listener.andThen(added);
    return copy;
  }

  /**
   * Ends the solve with {@link Status#LIMIT} once {@code wanted} turns true. The solving thread
   * asks between iterations, and inside a set-up or an iteration that has lasted 0.75 s, which it
   * then abandons. A bound that is not known by then is infinite.
   */
  public SolveOptions withInterruption(BooleanSupplier wanted) {
    SolveOptions copy = copy();
    copy.interruption = wanted;
    return copy;
  }

  /**
   * Says whether the JVM ends after this solve; by default it does not. Vector code crawls until it
   * is compiled, which takes about a second for each kernel. In a one-shot solve, a kernel
   * therefore runs scalar code until it has done that much work. Other solves are not affected.
   */
  public SolveOptions withOneShot(boolean onlySolve) {
    SolveOptions copy = copy();
    copy.oneShot = onlySolve;
    return copy;
  }

  /** Internal: times the oracle's stages, and charges a running count of bytes to the phases. */
  public SolveOptions withInstruments(StageClock oracleStages, LongSupplier bytesSoFar) {
    SolveOptions copy = copy();
    copy.stages = oracleStages;
    copy.allocatedBytes = bytesSoFar;
    return copy;
  }

  private static void require(boolean holds, String what, double value, String wanted) {
    if (!holds) {
      throw new InputException(what + " is " + Numbers.brief(value) + "; it must be " + wanted);
    }
  }
}
