package io.dualflow.jmh.harness.store;

import io.dualflow.jmh.harness.jmhjson.Score;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What came of a row.
 *
 * @param scores one for each of its modes
 * @param error why it failed, or null
 * @param log what JMH printed
 * @param notes what a reader of its time must know, beside what its findings say
 */
public record Attempt(
    List<Score> scores,
    @Nullable String error,
    String log,
    List<String> notes,
    List<Pairing> pairings) {

  /** An attempt that was not in lockstep. */
  public Attempt(List<Score> scores, @Nullable String error, String log) {
    this(scores, error, log, List.of(), List.of());
  }

  /** The attempts at a row in two modes. If either failed, the row has. */
  public Attempt and(Attempt other) {
    String either = error != null ? error : other.error;
    return either != null
        ? new Attempt(List.of(), either, log + other.log)
        : new Attempt(
            join(scores, other.scores),
            null,
            log + other.log,
            join(notes, other.notes),
            join(pairings, other.pairings));
  }

  public Attempt noting(List<String> more) {
    return new Attempt(scores, error, log, join(notes, more), pairings);
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
