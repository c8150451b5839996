package io.dualflow.jmh.harness.plan;

/** A row in one of JMH's modes, under the mode's short name. */
public record Subject(Row row, String mode) {
  /** Such a row is about its first calls, so it keeps the iterations that it declares. */
  public boolean isSingleShot() {
    return mode.equals("ss");
  }
}
