package io.dualflow.jmh.harness.fork;

import java.util.ArrayList;
import java.util.List;

/**
 * Tells when a fork is warm: for a while now the JIT has been nearly idle, and the time has not
 * fallen. That while grows with the warm-up, since code that is slow to warm also pauses longer.
 */
public final class Steadiness {
  private static final long SHORTEST_WINDOW_NANOS = 250_000_000;
  private static final double WINDOW_SHARE = 0.2;
  private static final double IDLE_COMPILER = 0.03;
  private static final double SAME_TIME = 0.02;

  private final List<Lap> laps = new ArrayList<>();
  private long elapsed;

  public void add(Lap lap) {
    // The first lap holds the trial's set-up, which says nothing about the code that is measured.
    elapsed += laps.isEmpty() ? 0 : lap.wallNanos();
    laps.add(lap);
  }

  /** How long the fork has warmed. */
  public long nanos() {
    return elapsed;
  }

  public boolean isSteady() {
    double wanted = Math.max(SHORTEST_WINDOW_NANOS, WINDOW_SHARE * (double) elapsed);
    int first = laps.size();
    double window = 0;
    double compiling = 0;
    while (first > 1 && (window < wanted || first > laps.size() - 2)) {
      Lap lap = laps.get(--first);
      window += (double) lap.wallNanos();
      compiling += (double) lap.compilerNanos();
    }
    // A busy machine only adds time, so the best lap shows a fall that the mean would blur.
    int middle = (first + laps.size()) / 2;
    return window >= wanted
        && middle > first
        && compiling <= IDLE_COMPILER * window
        && best(middle, laps.size()) >= (1 - SAME_TIME) * best(0, middle);
  }

  private double best(int from, int to) {
    double best = Double.POSITIVE_INFINITY;
    for (Lap lap : laps.subList(from, to)) {
      best = lap.nanos() < best ? lap.nanos() : best;
    }
    return best;
  }

  /** Whether several threads worked in most of the latest laps. */
  public boolean isThreaded() {
    List<Lap> latest =
        laps.subList(Math.max(Math.min(1, laps.size()), laps.size() - 5), laps.size());
    return 2 * latest.stream().filter(Lap::threaded).count() > latest.size();
  }
}
