package io.dualflow.jmh.harness.bench;

import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.lockstep.Budget;
import io.dualflow.jmh.harness.lockstep.Deadline;
import io.dualflow.jmh.harness.plan.Rivals;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.store.Attempt;
import io.dualflow.jmh.harness.store.Pairing;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.harness.store.RunRecorder;
import io.dualflow.jmh.harness.text.Formats;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes a run's groups of rivals one after the other, and shares its budget among them. */
public final class Bench {
  /** The rows that are saved together, and the comparisons that measure them. */
  private record Unit(List<Row> rows, List<List<Side>> comparisons) {}

  private final Measuring measuring;
  private final Budget budget;
  private final Function<Row, List<Side>> sidesOf;
  private final RunProgress progress;

  /** {@code sidesOf} gives a row's side in each of its modes. */
  public Bench(
      Measuring measuring, Budget budget, Function<Row, List<Side>> sidesOf, RunProgress progress) {
    this.measuring = measuring;
    this.budget = budget;
    this.sidesOf = sidesOf;
    this.progress = progress;
  }

  /** Measures the rows that the folder lacks, and gives each the {@code notes}. */
  public RunFolder complete(RunRecorder recorder, List<String> notes) {
    List<Unit> units = units(recorder.run());
    Deque<List<Side>> ahead = new ArrayDeque<>();
    units.forEach(unit -> ahead.addAll(unit.comparisons()));
    int rows = recorder.run().pending().size();
    int total = recorder.run().manifest().rows().size() + rows;
    Deadline end = Deadline.in(budget.secondsOr(0));
    if (rows > 0) {
      progress.announce(
          Formats.format(
              "measuring %d row%s, which may take up to about %s",
              rows, rows == 1 ? "" : "s", Formats.span(longestSeconds(ahead, end))));
    }
    for (Unit unit : units) {
      int done = recorder.run().manifest().rows().size();
      progress.announce("[" + (done + 1) + "/" + total + "] " + title(unit.rows()));
      Map<Row, Attempt> attempts = new LinkedHashMap<>();
      for (List<Side> sides : unit.comparisons()) {
        List<Attempt> measured = measureNext(ahead, end);
        for (int i = 0; i < sides.size(); i++) {
          Side side = sides.get(i);
          Attempt attempt = measured.get(i).noting(notes).noting(side.options().notes());
          attempts.merge(side.subject().row(), attempt, Attempt::and);
        }
      }
      attempts.keySet().retainAll(unit.rows());
      recorder.record(attempts);
    }
    return recorder.run();
  }

  private List<Attempt> measureNext(Deque<List<Side>> ahead, Deadline end) {
    List<Side> sides = ahead.element();
    double seconds = secondsPerSide(ahead, end) * sides.size();
    Deadline finish = Deadline.in(longestSeconds(ahead, end));
    ahead.remove();
    return measuring.measure(
        sides, seconds, status -> progress.update(status, finish.secondsLeft()));
  }

  /** What an earlier comparison did not use goes to the later ones. NaN without a given budget. */
  private double secondsPerSide(Collection<List<Side>> ahead, Deadline end) {
    return budget.isGiven()
        ? Math.max(0, end.secondsLeft()) / ahead.stream().mapToInt(List::size).sum()
        : Double.NaN;
  }

  private double longestSeconds(Collection<List<Side>> ahead, Deadline end) {
    double each = secondsPerSide(ahead, end);
    return ahead.stream()
        .mapToDouble(sides -> measuring.longestSeconds(sides, each * sides.size()))
        .sum();
  }

  private List<Unit> units(RunFolder run) {
    Set<Row> pending = new HashSet<>(run.pending());
    List<Unit> units = new ArrayList<>();
    for (List<Row> group : run.manifest().groups()) {
      List<Row> rows = group.stream().filter(pending::contains).toList();
      if (!measuring.pairsRivals()) {
        rows.forEach(row -> units.add(unit(List.of(row), List.of(row))));
      } else if (!rows.isEmpty()) {
        // A resumed row meets the first that its saved rivals met, whose saved result stays.
        Stream<Row> firsts =
            run.manifest().rows().stream()
                .filter(ended -> group.contains(ended.row()))
                .flatMap(ended -> ended.pairings().stream())
                .map(Pairing::first);
        units.add(unit(rows, Stream.concat(firsts, rows.stream()).distinct().toList()));
      }
    }
    return units;
  }

  private Unit unit(List<Row> rows, List<Row> measured) {
    List<Side> sides = measured.stream().flatMap(row -> sidesOf.apply(row).stream()).toList();
    return new Unit(
        rows,
        Rivals.split(sides, side -> List.of(side.subject().mode(), side.batchSize())).stream()
            .filter(some -> some.stream().anyMatch(side -> rows.contains(side.subject().row())))
            .toList());
  }

  /** The rows in one line, with the values in which they differ joined by commas. */
  private static String title(List<Row> rows) {
    Map<String, Set<String>> values = new TreeMap<>();
    for (Row row : rows) {
      row.params()
          .forEach(
              (name, value) ->
                  values.computeIfAbsent(name, key -> new LinkedHashSet<>()).add(value));
    }
    StringBuilder title =
        new StringBuilder(
            rows.stream().map(Row::shortName).distinct().collect(Collectors.joining(", ")));
    values.forEach(
        (name, all) -> title.append(' ').append(name).append('=').append(String.join(",", all)));
    return title.toString();
  }
}
