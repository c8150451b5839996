package io.dualflow.jmh.study.race;

import io.dualflow.jmh.fixture.SolveKeys;
import io.dualflow.jmh.harness.jmhjson.SingleShots;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.process.ProcessRun;
import io.dualflow.jmh.harness.store.Attempt;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.peer.Contestant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One contestant's runs on one problem, and the row of a run folder that they make. */
final class Scorecard {
  /** The bounds of two right answers may cross by this share, from the verifier's own sums. */
  private static final double ARITHMETIC = 1e-9;

  /** {@code place} counts the runs of the whole heat, from 1. */
  private record Lap(int place, ProcessRun run, Ruling ruling) {}

  private final Row row;
  private final Contestant contestant;
  private final List<Lap> laps = new ArrayList<>();
  private final StringBuilder log = new StringBuilder();
  private @Nullable String failure;

  Scorecard(Row row, Contestant contestant) {
    this.row = row;
    this.contestant = contestant;
  }

  Row row() {
    return row;
  }

  Contestant contestant() {
    return contestant;
  }

  /** Returns a line on how the run went. */
  String add(int place, List<String> command, ProcessRun run, Ruling ruling) {
    laps.add(new Lap(place, run, ruling));
    failure = ruling.failure();
    String outcome =
        (run.timedOut() ? "over " : "")
            + Formats.duration(run.seconds())
            + (failure == null ? "" : ", FAILED");
    log.append(Formats.format("# %s, run %d: %s\n%s\n", row, place, outcome, command));
    if (failure != null || run.timedOut()) {
      log.append(run.lastLines()).append('\n');
    }
    return outcome;
  }

  /** Another run would cost as much and change nothing. */
  boolean isOut() {
    return failure != null || laps.stream().anyMatch(lap -> lap.run().timedOut());
  }

  private Stream<Ruling> answers() {
    return laps.stream().map(Lap::ruling).filter(ruling -> !Double.isNaN(ruling.upper()));
  }

  double provenBound() {
    return answers().mapToDouble(Ruling::lower).max().orElse(Double.NEGATIVE_INFINITY);
  }

  /** Link totals can hide a wrong routing, which then may cost less than any right one can. */
  void holdTo(double bound) {
    for (Ruling ruling : answers().toList()) {
      if (failure == null && ruling.upper() < bound * (1 - ruling.blur() - ARITHMETIC)) {
        failure =
            Formats.format(
                "is wrong: the objectives disagree, for its %.10g is below the proven bound of"
                    + " %.10g",
                ruling.upper(), bound);
      }
    }
  }

  /** A row that failed or timed out has its time too, so that a profile counts it as unsolved. */
  Attempt toAttempt(int seed, Map<String, Integer> sizes) {
    SingleShots shots = new SingleShots(row, each(lap -> lap.run().seconds()));
    shots.add(FindingKeys.SOLVED, "#", isOut() ? 0 : 1);
    if (failure != null) {
      shots.add(FindingKeys.FAILED, "#", 1);
    } else if (isOut()) {
      shots.add(FindingKeys.TIMED_OUT, "#", 1);
    } else {
      shots.add(FindingKeys.LOWER, "objective", each(lap -> lap.ruling().lower()));
      shots.add(FindingKeys.UPPER, "objective", each(lap -> lap.ruling().upper()));
    }
    shots.add(SolveKeys.RELATIVE_GAP, "fraction", each(lap -> lap.ruling().gap()));
    shots.add(FindingKeys.CPU_SECONDS, "s", each(lap -> lap.run().cpuSeconds()));
    shots.add(FindingKeys.PEAK_BYTES, "B", each(lap -> lap.run().peakBytes()));
    shots.add(FindingKeys.ORDER_PLACE, "#", each(Lap::place));
    shots.add(FindingKeys.ORDER_SEED, "#", seed);
    sizes.forEach((name, size) -> shots.add(name, "#", size));
    return new Attempt(
        List.of(shots.toScore()),
        failure == null ? null : contestant.name() + " " + failure,
        log.toString());
  }

  private List<Double> each(ToDoubleFunction<Lap> value) {
    return laps.stream().map(value::applyAsDouble).toList();
  }
}
