package io.dualflow.solver;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What every solve reports. */
public class Result {
  private final Outcome outcome;
  private final String oracle;

  /** The parts of a result that do not depend on the kind of problem. */
  record Outcome(
      Status status,
      String reason,
      String method,
      Progress progress,
      double setupSeconds,
      Map<String, Long> counts) {}

  Result(Outcome outcome, String oracle) {
    this.oracle = oracle;
    this.outcome = outcome;
  }

  /** Whether the gap was reached. {@link #reason} tells the limits apart. */
  public final Status status() {
    return outcome.status();
  }

  /** Why the solve ended, in words. */
  public final String reason() {
    return outcome.reason();
  }

  /** The method that ran; never {@code auto}. */
  public final String method() {
    return outcome.method();
  }

  /**
   * The oracle that ran, or {@code none} if some demand has no path or a limit ended the set-up.
   */
  public final String oracle() {
    return oracle;
  }

  /** The bounds, counts and times at the end. */
  public final Progress progress() {
    return outcome.progress();
  }

  /** A lower bound on the optimum, whatever the status; minus infinity if none was found. */
  public final double lower() {
    return progress().lower();
  }

  /** The objective of the best answer, whatever the status; infinite if none was found. */
  public final double upper() {
    return progress().upper();
  }

  /**
   * The wall-clock time before the first oracle call, which {@link Progress#seconds()} leaves out.
   */
  public final double setupSeconds() {
    return outcome.setupSeconds();
  }

  /** The method's own counts, sorted by name. */
  public final SortedMap<String, Long> counts() {
    return new TreeMap<>(outcome.counts());
  }
}
