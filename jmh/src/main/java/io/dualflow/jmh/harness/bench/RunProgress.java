package io.dualflow.jmh.harness.bench;

/** What a run tells its user while it works. */
public interface RunProgress {
  /** A line that stays. */
  void announce(String line);

  /** What is being measured now, and about the most seconds that the whole run still needs. */
  void update(String status, double secondsLeft);

  void notice(String text);
}
