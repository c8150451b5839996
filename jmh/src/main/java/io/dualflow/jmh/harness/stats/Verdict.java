package io.dualflow.jmh.harness.stats;

import java.util.Locale;

/** What a comparison says of one row. */
public enum Verdict {
  FAILED,
  MISSING,
  SLOWER,
  FASTER,
  INCONCLUSIVE,
  SAME,
  NEW;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isAlarm() {
    return this == FAILED || this == MISSING || this == SLOWER;
  }
}
