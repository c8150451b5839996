package io.dualflow.jmh.harness.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.plan.Conventions;
import io.dualflow.jmh.harness.plan.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code run.json}.
 *
 * @param shard {@code i/n}; a whole run is {@code 1/1}
 * @param jmhOptions the options of the run; a cold row takes none that would warm it
 * @param checksums SHA-256 of each problem's numbers, by {@link Conventions#checksumKey}
 * @param plan the rows of the whole run, all shards included
 * @param rivalry null if the run sets no rows against each other, as in every run of format 1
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
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Rivalry rivalry,
    List<Ended> rows) {
  public static final int FORMAT_VERSION = 2;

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
    if (rivalry != null
        && !rivalry.groups().stream()
            .flatMap(List::stream)
            .sorted()
            .toList()
            .equals(IntStream.range(0, plan.size()).boxed().toList())) {
      throw new BadInputException("the groups of \"rivalry\" do not hold each planned row once");
    }
  }

  /** The planned rows in the groups that a shard keeps together. */
  public List<List<Row>> groups() {
    return rivalry == null
        ? plan.stream().map(List::of).toList()
        : rivalry.groups().stream().map(group -> group.stream().map(plan::get).toList()).toList();
  }

  /**
   * How a row ended.
   *
   * @param error why it failed, or null
   * @param findings its answer, counts and shares
   * @param notes what a reader of its time must know
   * @param pairings one for each mode in which it ran in lockstep
   */
  public record Ended(
      Row row,
      @Nullable String error,
      Map<String, Double> findings,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> notes,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Pairing> pairings) {
    public Ended {
      notes = notes == null ? List.of() : notes;
      pairings = pairings == null ? List.of() : pairings;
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
      return new Ended(row, error, findings, more, pairings);
    }
  }

  Manifest with(String newShard, List<Ended> newRows) {
    return new Manifest(
        formatVersion,
        created,
        environment,
        newShard,
        jmhOptions,
        checksums,
        plan,
        rivalry,
        newRows);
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
    if (!groups().equals(other.groups())) {
      return "the rivals differ";
    }
    if (rivalry != null && other.rivalry != null) {
      if (rivalry.inLockstep() != other.rivalry.inLockstep()) {
        return "only one is --unpaired";
      }
      if (!rivalry.jvms().equals(other.rivalry.jvms())) {
        return "the JVMs are " + rivalry.jvms() + " against " + other.rivalry.jvms();
      }
    }
    if (!jmhOptions.equals(other.jmhOptions)) {
      return "the JMH options differ";
    }
    return checksums.equals(other.checksums) ? null : "an instance's checksum differs";
  }
}
