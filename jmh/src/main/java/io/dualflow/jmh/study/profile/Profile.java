package io.dualflow.jmh.study.profile;

import io.dualflow.jmh.harness.fork.Steadiness;
import io.dualflow.oracle.StageClock;
import io.dualflow.oracle.StageClock.Stage;
import io.dualflow.solver.Progress;
import io.dualflow.solver.Result;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.problem.Problem;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Warm, repeated solves of one problem by one method and oracle, with their clocks. */
public final class Profile {
  /** The solve is cut into this many runs of iterations, to show how the shares move. */
  private static final int PERIODS = 5;

  /** One solve, with each phase's running time after every iteration. */
  public record Repeat(
      Result result, StageClock stages, DoubleArrayList history, SerialShare serial) {}

  /** The shares of the phases from iteration {@code first} to {@code last}. */
  public record Period(long first, long last, double seconds, Map<Phase, Double> shares) {}

  private static final List<Phase> PHASES = List.of(Phase.values());

  private final List<Repeat> repeats = new ArrayList<>();
  private final Map<String, Long> stacks;
  private final boolean steady;
  private volatile boolean warming = true;

  /** Solves for at least {@code warmUpSeconds} unmeasured, then {@code count} times. */
  public Profile(
      Problem problem,
      SolveOptions given,
      double warmUpSeconds,
      int count,
      boolean sample,
      Consumer<String> notices) {
    long start = System.nanoTime();
    // On a large instance, the first iterations of one solve are warm-up enough.
    // The measured solves keep these options, since others would make the JIT discard its code.
    SolveOptions options =
        given.withInterruption(
            () -> warming && (double) (System.nanoTime() - start) > warmUpSeconds * 2e9);
    while ((double) (System.nanoTime() - start) < warmUpSeconds * 1e9) {
      solve(problem, options, 0);
    }
    warming = false;
    Sampler sampler = sample ? Sampler.start(notices) : null;
    long compiled = compilerNanos();
    long measuring = System.nanoTime();
    for (int i = 0; i < count; i++) {
      repeats.add(solve(problem, options, 1 << 16));
    }
    steady =
        Steadiness.isNegligible(
            (double) (compilerNanos() - compiled), (double) (System.nanoTime() - measuring));
    stacks = sampler == null ? Map.of() : sampler.stop();
    repeats.sort(Comparator.comparingDouble(repeat -> repeat.result().progress().seconds()));
  }

  private static Repeat solve(Problem problem, SolveOptions options, int expectedEntries) {
    StageClock stages = new StageClock();
    DoubleArrayList history = new DoubleArrayList(expectedEntries);
    SerialShare serial = new SerialShare();
    Consumer<Progress> recorder =
        progress -> {
          serial.mark();
          for (int i = 0; i < PHASES.size(); i++) {
            history.add(progress.seconds(PHASES.get(i)));
          }
        };
    Result result =
        Solver.solve(
            problem,
            options.withInstruments(stages, Allocations.ofThisThread()).withListener(recorder));
    return new Repeat(result, stages, history, serial);
  }

  private static long compilerNanos() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler == null ? 0 : TimeUnit.MILLISECONDS.toNanos(compiler.getTotalCompilationTime());
  }

  /** Whether the JIT had finished when the measured solves ran. */
  public boolean isSteady() {
    return steady;
  }

  /** The repeat of median time, which all single figures come from. */
  public Repeat median() {
    return repeats.get((repeats.size() - 1) / 2);
  }

  public int repeatCount() {
    return repeats.size();
  }

  /** The least and the greatest of a figure over the repeats. */
  public DoubleSummaryStatistics spread(ToDoubleFunction<Progress> figure) {
    return repeats.stream()
        .map(repeat -> repeat.result().progress())
        .mapToDouble(figure)
        .summaryStatistics();
  }

  public double seconds(Stage stage) {
    return (double) median().stages().nanos(stage) / 1e9;
  }

  /** Amdahl's bound: how many times faster the solve would be if the phase took no time. */
  public double greatestGain(Phase phase) {
    return 1 / (1 - median().result().progress().share(phase));
  }

  public Map<String, Long> stacks() {
    return stacks;
  }

  public List<Period> periods() {
    long iterations = median().result().progress().iterations();
    long count = Math.min(PERIODS, iterations);
    List<Period> periods = new ArrayList<>();
    for (long period = 0; period < count; period++) {
      int from = (int) (period * iterations / count);
      int to = (int) ((period + 1) * iterations / count);
      Map<Phase, Double> shares = new EnumMap<>(Phase.class);
      median()
          .result()
          .progress()
          .phases()
          .forEach(phase -> shares.put(phase, runningTime(to, phase) - runningTime(from, phase)));
      double seconds = shares.values().stream().mapToDouble(x -> x).sum();
      shares.replaceAll((phase, time) -> time / seconds);
      periods.add(new Period(from + 1L, to, seconds, shares));
    }
    return periods;
  }

  private double runningTime(int iteration, Phase phase) {
    return median().history().getDouble(iteration * PHASES.size() + PHASES.indexOf(phase));
  }

  /** The fraction of the solve that an ordinary run spends reading its phase clocks. */
  public double clockCost() {
    int trials = 200_000;
    PhaseClock clock = new PhaseClock(null);
    for (int i = 0; i < trials; i++) {
      clock.leave();
    }
    Progress progress = median().result().progress();
    return clock.seconds() / trials * (double) progress.phaseSwitches() / progress.seconds();
  }
}
