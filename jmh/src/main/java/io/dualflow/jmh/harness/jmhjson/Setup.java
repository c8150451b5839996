package io.dualflow.jmh.harness.jmhjson;

import java.util.List;
import java.util.Map;

/**
 * How one entry of a JMH result file was measured.
 *
 * @param flags the forks' JVM flags
 * @param batchSize how many calls count as one operation
 * @param settings the other settings that the file states, under JMH's names
 * @param place the file and line of the entry
 * @param doubt what cannot be told about the members of its group; empty if nothing
 */
public record Setup(
    List<String> flags,
    int batchSize,
    Map<String, String> settings,
    Unit unit,
    String place,
    String doubt) {
  static final Setup PLAIN = new Setup(List.of(), 1, Map.of(), Unit.SECONDS, "", "");

  /** An entry that is copied to another file was still measured in the same way. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Setup setup && traits().equals(setup.traits());
  }

  @Override
  public int hashCode() {
    return traits().hashCode();
  }

  private List<Object> traits() {
    return List.of(flags, batchSize, settings, unit);
  }
}
