package io.dualflow.jmh.study.quick;

import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.harness.plan.Row;
import java.util.List;
import java.util.Map;

/** The values that a quick run gives to the parameters that the user left open. */
public final class QuickRows {
  /** L2QUE is at its best on a grid, so the batch oracle's ratio is at its worst there. */
  private static final String SMALL_GRID = "grid:225";

  /** The tour's benchmarks, with the values in which they differ from other quick runs. */
  private static final Map<String, Map<String, List<String>>> TOUR =
      Map.of(
          "MethodBenchmark.cold", Map.of("method", List.of("auto")),
          "MethodBenchmark.solve", Map.of(),
          "NewtonBenchmark.replay", Map.of("variant", List.of("scalar", "vector")),
          "OracleBenchmark.route", Map.of("instance", List.of(Workloads.SMALL, SMALL_GRID)),
          "QpBenchmark.replay", Map.of("variant", List.of("scalar", "vector")),
          "SteinerOracleBenchmark.evaluate", Map.of());

  private QuickRows() {}

  /** Every variant of a benchmark, on one small instance and under one cost. */
  public static List<String> small(String benchmark, String parameter, List<String> declared) {
    return switch (parameter) {
      case "instance" -> List.of(Workloads.SMALL, Workloads.SMALL_STEINER);
      case "cost" -> declared.subList(0, 1);
      case "method" -> benchmark.endsWith(".cold") ? declared.subList(0, 1) : declared;
      default -> declared;
    };
  }

  /** About a minute's worth of rows, for a user who chose none. */
  public static List<String> tour(String benchmark, String parameter, List<String> declared) {
    Map<String, List<String>> own = TOUR.get(new Row(benchmark, Map.of()).shortName());
    return own == null
        ? List.of()
        : own.getOrDefault(parameter, small(benchmark, parameter, declared));
  }
}
