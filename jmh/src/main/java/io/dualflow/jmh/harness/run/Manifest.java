package io.dualflow.jmh.harness.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.dualflow.jmh.harness.io.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code run.json}.
 *
 * @param shard {@code i/n}; a whole run is {@code 1/1}
 * @param jmhOptions the options of the run; a cold row takes none that would warm it
 * @param checksums SHA-256 of each problem's numbers, by {@link Row#problemKey}
 * @param plan the rows of the whole run, all shards included
 * @param rows the rows that have ended
 */
public record Manifest(
    int formatVersion,
    String created,
    Environment environment,
    String shard,
    List<String> jmhOptions,
    Map<String, String> checksums,
    List<Row> plan,
    List<Ended> rows) {
  public static final int FORMAT_VERSION = 1;

  public Manifest {
    if (formatVersion > FORMAT_VERSION) {
      throw new BadInputException(
          "has format version " + formatVersion + "; open it with a newer dualflow");
    }
    if (formatVersion < 1
        || environment == null
        || shard == null
        || jmhOptions == null
        || checksums == null
        || plan == null
        || rows == null) {
      throw new BadInputException("is not the run.json of a dualflow run: keys are missing");
    }
  }

  /**
   * How a row ended.
   *
   * @param error why it failed, or null
   * @param findings its answer, counts and shares
   * @param notes what a reader of its time must know
   */
  public record Ended(
      Row row,
      @Nullable String error,
      Map<String, Double> findings,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> notes) {
    public Ended {
      notes = notes == null ? List.of() : notes;
    }

    /** This row as a part of {@code run}, if it was measured in {@code place}. */
    Ended from(Environment place, Environment run) {
      String prefix = "measured on ";
      if (place.machine().equals(run.machine())
          || notes.stream().anyMatch(note -> note.startsWith(prefix))) {
        return this;
      }
      List<String> more = new ArrayList<>(notes);
      more.add(prefix + place.machine());
      return new Ended(row, error, findings, more);
    }
  }

  Manifest with(String newShard, List<Ended> newRows) {
    return new Manifest(
        formatVersion, created, environment, newShard, jmhOptions, checksums, plan, newRows);
  }

  /** What keeps the two from being parts of one run, or null. */
  @Nullable String conflictWith(Manifest other) {
    String conflict = environment.conflictWith(other.environment);
    if (conflict != null) {
      return conflict;
    }
    if (!plan.equals(other.plan)) {
      return "the suites, instances or parameters differ";
    }
    if (!jmhOptions.equals(other.jmhOptions)) {
      return "the JMH options differ";
    }
    return checksums.equals(other.checksums) ? null : "an instance's checksum differs";
  }
}
