package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.oracle.registry.UnknownNameException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The experiments that {@code reproduce} knows. */
public final class Reproduction {
  private static final String ALL = "all";
  private static final String KIWIEL = "kiwiel";

  private static final List<Experiment> EXPERIMENTS =
      List.of(
          new KiwielProblems(),
          new KiwielRuns("8.2", "kleinrock"),
          new KiwielRuns("8.3", "bpr"),
          new BallstepTable(),
          NcpComparison.OF_LIKE_SIZE,
          NcpComparison.TELECOM,
          new VolumeTables());

  private Reproduction() {}

  public static List<String> names() {
    return Stream.concat(Stream.of(ALL, KIWIEL), EXPERIMENTS.stream().map(Experiment::name))
        .toList();
  }

  /**
   * The rows that rerun the named tables. The rows of one instance follow each other, so that those
   * which are compared run at nearly the same time.
   */
  public static List<Row> plan(List<String> tables, int threads, @Nullable Double timeLimit) {
    Map<String, Set<Row>> byInstance = new LinkedHashMap<>();
    for (String table : tables) {
      String name = table.toLowerCase(Locale.ROOT);
      if (!names().contains(name)) {
        throw new UnknownNameException("table", table, names());
      }
      EXPERIMENTS.stream()
          .filter(experiment -> name.equals(ALL) || experiment.name().startsWith(name))
          .flatMap(experiment -> experiment.trials().stream())
          .forEach(
              trial ->
                  byInstance
                      .computeIfAbsent(trial.instance(), instance -> new LinkedHashSet<>())
                      .add(trial.toRow(threads, timeLimit)));
    }
    return byInstance.values().stream().flatMap(Set::stream).toList();
  }

  /** The tables that a run has results for; none if it is no run of {@code reproduce}. */
  public static List<TitledTable> sheets(RunFolder run) {
    if (run.manifest().plan().stream().noneMatch(row -> row.benchmark().equals(Trial.BENCHMARK))) {
      return List.of();
    }
    Outcomes outcomes = new Outcomes(run);
    return Stream.concat(
            EXPERIMENTS.stream()
                .filter(experiment -> experiment.trials().stream().anyMatch(outcomes::hasEnded))
                .flatMap(experiment -> experiment.sheets(outcomes).stream()),
            SpeedUps.sheets(outcomes).stream())
        .toList();
  }
}
