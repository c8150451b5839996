package io.dualflow.jmh.study.counts;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.NameWithOptions;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.compare.Comparison;
import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.compare.RowScores;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Verdict;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.study.profile.Allocations;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.oracle.registry.UnknownNameException;
import io.dualflow.solver.Methods;
import io.dualflow.solver.Progress;
import io.dualflow.solver.Result;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Status;
import io.dualflow.solver.SteinerResult;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.internal.method.FlowMethodProvider;
import io.dualflow.solver.internal.method.ncp.NcpProviders;
import io.dualflow.solver.problem.Costs;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The gate that reads no clock. It solves small generated instances on one thread, certifies the
 * answers, and holds the work done against a baseline.
 */
public final class CountsGate {
  /**
   * A change in rounding, as from another vector width, sends a bundle method along another path.
   * That moves one case's counts by up to about a quarter, but their mean by a few percent.
   */
  private static final double CASE_TOLERANCE = 1.4;

  private static final double MEAN_TOLERANCE = 1.1;

  /** Added to both counts before they are divided, so that 5 against 3 is no alarm. */
  private static final int SMALL_COUNT = 5;

  /** Half of the smallest object in each iteration. */
  private static final double BYTES_TOLERANCE = 8;

  /** Vector code allocates until it is compiled, so a case that allocates is solved again. */
  private static final int WARM_UP_SOLVES = 3000;

  private static final int WARM_UP_SOLVES_FOR_A_CASE = 400;
  private static final long PAUSE_NANOS = 10_000_000;

  /** In a shorter solve, a store of paths may rightly grow in every iteration. */
  private static final int STEADY_AFTER = 30;

  private static final String NAME = "counts";
  private static final String CLASSES = "classes";

  private final BiFunction<Problem, SolveOptions, Result> solver;
  private int warmUpsLeft = WARM_UP_SOLVES;

  public CountsGate(BiFunction<Problem, SolveOptions, Result> solver) {
    this.solver = solver;
  }

  /**
   * Every method on every cost that it takes; on larger networks a method on paths, and AL with
   * each oracle; vehicle classes; and a tree.
   */
  public static List<Map<String, String>> defaultCases() {
    List<Map<String, String>> cases = new ArrayList<>();
    for (String cost : Costs.names()) {
      Methods.all().stream()
          .filter(method -> FlowMethodProvider.solves(method, cost))
          .forEach(method -> cases.add(params("grid:36", cost, method.name(), "auto")));
      for (String instance : List.of("planar:150", "road:300")) {
        String onPaths = FlowMethodProvider.solves(NcpProviders.NCP, cost) ? "ncp" : "shift";
        cases.add(params(instance, cost, onPaths, "auto"));
        Oracles.names().stream()
            .filter(oracle -> !oracle.equals("batch"))
            .forEach(oracle -> cases.add(params(instance, cost, "al", oracle)));
      }
    }
    for (String method : List.of("shift", "ncp", "al")) {
      cases.add(withClasses(params("planar:150", "bpr", method, "auto")));
    }
    cases.add(withClasses(params("planar:150", "linear", "shift", "auto")));
    for (String method : List.of("shift", "ncp", "bfull", "bhalf")) {
      cases.add(params("telecom:16", "kleinrock", method, "auto"));
    }
    cases.add(Map.of("instance", Workloads.STEINER));
    return cases;
  }

  private static Map<String, String> withClasses(Map<String, String> params) {
    params.put(CLASSES, "3");
    return params;
  }

  private static Map<String, String> params(
      String instance, String cost, String method, String oracle) {
    return new TreeMap<>(
        Map.of(
            "instance",
            instance,
            "cost",
            cost,
            "method",
            method,
            "oracle",
            oracle,
            "gap",
            Numbers.brief(Methods.named(method).usualGap())));
  }

  public Counts measure(List<Map<String, String>> cases) {
    // A first pass compiles every kernel, and a second one counts.
    cases.forEach(params -> measure(params, Double.POSITIVE_INFINITY));
    return new Counts(
        Counts.FORMAT_VERSION, cases.stream().map(params -> measure(params, 0)).toList());
  }

  public Comparison check(Counts baseline, List<Map<String, String>> cases) {
    List<Change> changes = new ArrayList<>();
    double logSum = 0;
    int counted = 0;
    for (Counts.Case expected : baseline.cases()) {
      Change change = check(expected);
      changes.add(change);
      if (!Double.isNaN(change.ratio())) {
        logSum += Math.log(change.ratio());
        counted++;
      }
    }
    for (Map<String, String> params : cases) {
      if (baseline.cases().stream().noneMatch(known -> known.params().equals(params))) {
        changes.add(Change.of(key(params), Verdict.NEW, "gate --counts --update adds it"));
      }
    }
    if (counted > 1) {
      changes.add(
          change(
              Map.of("instance", "all"),
              Math.exp(logSum / counted),
              MEAN_TOLERANCE,
              "the geometric mean of the cases"));
    }
    return new Comparison(changes, List.of());
  }

  private Change check(Counts.Case expected) {
    double allowedBytes = expected.bytesPerIteration() + BYTES_TOLERANCE;
    Counts.Case found;
    try {
      found = measure(expected.params(), allowedBytes);
    } catch (UnknownNameException e) {
      return Change.of(key(expected.params()), Verdict.MISSING, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      return Change.of(
          key(expected.params()),
          Verdict.FAILED,
          Objects.requireNonNullElse(e.getMessage(), e.toString()));
    }
    String contradiction =
        RowScores.contradiction(found.lower(), found.upper(), expected.lower(), expected.upper());
    if (contradiction != null) {
      return Change.of(key(expected.params()), Verdict.FAILED, contradiction);
    }
    if (found.bytesPerIteration() > allowedBytes) {
      String note =
          Formats.format(
              "allocates %.0f bytes an iteration, not %.0f",
              found.bytesPerIteration(), expected.bytesPerIteration());
      return Change.of(key(expected.params()), Verdict.SLOWER, note);
    }
    double ratio =
        Math.max(
            ratio(found.iterations(), expected.iterations()),
            ratio(found.oracleCalls(), expected.oracleCalls()));
    String note =
        Formats.format(
            "%d iterations and %d oracle calls, against %d and %d",
            found.iterations(), found.oracleCalls(), expected.iterations(), expected.oracleCalls());
    return change(expected.params(), ratio, CASE_TOLERANCE, note);
  }

  private static double ratio(long found, long expected) {
    return (double) (found + SMALL_COUNT) / (double) (expected + SMALL_COUNT);
  }

  private static Change change(
      Map<String, String> params, double ratio, double tolerance, String note) {
    Verdict verdict =
        ratio > tolerance ? Verdict.SLOWER : ratio < 1 / tolerance ? Verdict.FASTER : Verdict.SAME;
    return new Change(
        key(params), verdict, Double.NaN, Double.NaN, ratio, Double.NaN, Double.NaN, 0, note, null);
  }

  private static RowKey key(Map<String, String> params) {
    return RowKey.of(new Row(NAME, params));
  }

  /** Counts the bytes that each iteration allocates. */
  private static final class Meter implements Consumer<Progress> {
    private final LongSupplier allocated = Allocations.ofThisThread();
    private long atStart;
    private long latest;
    private long fewest;

    @Override
    public void accept(Progress progress) {
      long now = allocated.getAsLong();
      atStart = progress.iterations() == 0 ? now : atStart;
      fewest =
          progress.iterations() == 0
              ? 0
              : progress.iterations() == 1 ? now - latest : Math.min(fewest, now - latest);
      latest = now;
    }

    /** Where paths or trees are built now and then, only what every iteration allocates counts. */
    double bytesPerIteration(Result result) {
      boolean builds = result instanceof SteinerResult || result.counts().containsKey("paths");
      if (builds && result.progress().iterations() < STEADY_AFTER) {
        return 0;
      }
      return builds
          ? (double) fewest
          : (double) (latest - atStart) / (double) Math.max(1, result.progress().iterations());
    }
  }

  /** The pause lets the compiler catch up on a busy machine. */
  private boolean mayWarmUp(int tries) {
    LockSupport.parkNanos(PAUSE_NANOS);
    return tries < WARM_UP_SOLVES_FOR_A_CASE && warmUpsLeft-- > 0;
  }

  private Counts.Case measure(Map<String, String> params, double allowedBytes) {
    Problem problem =
        Workloads.load(params.getOrDefault("instance", ""), params.getOrDefault("cost", "bpr"));
    if (params.containsKey(CLASSES)) {
      problem = ThreeClasses.of((FlowProblem) problem);
    }
    Meter meter = new Meter();
    SolveOptions options =
        NameWithOptions.parse(params.getOrDefault("method", "auto"))
            .applyTo(SolveOptions.defaults())
            .withOracle(params.getOrDefault("oracle", "auto"))
            .withGap(Numbers.parse(params.getOrDefault("gap", "1e-5")))
            .withThreads(1)
            .withListener(meter);
    Result result;
    double perIteration;
    int tries = 0;
    do {
      result = solver.apply(problem, options);
      perIteration = meter.bytesPerIteration(result);
    } while (perIteration > allowedBytes
        && result.status() == Status.OPTIMAL
        && mayWarmUp(++tries));
    Certificates.check(problem, result);
    return new Counts.Case(
        params,
        result.lower(),
        result.upper(),
        result.progress().iterations(),
        result.progress().oracleCalls(),
        perIteration);
  }
}
