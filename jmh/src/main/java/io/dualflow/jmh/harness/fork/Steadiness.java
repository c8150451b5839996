package io.dualflow.jmh.harness.fork;

import java.util.ArrayList;
import java.util.List;

/**
 * Tells when a fork is warm: for a while now its time has not fallen, its heap has met few fresh
 * pages, and its JIT has had little to do. That while grows with the warm-up, since code that is
 * slow to warm also pauses longer.
 */
public final class Steadiness {
  /**
   * A stretch at the end of the warm-up.
   *
   * @param share the least part of the warm-up that it covers
   * @param compiling the most of it for which the JIT may have worked
   */
  private record Window(long leastNanos, double share, double compiling) {}

  private static final double NEGLIGIBLE = 0.03;

  /**
   * A kernel is warm soon after its JIT falls idle. In a large program the JIT goes on with rare
   * code for long after the time has settled, so a longer stretch may hold more of its work.
   */
  private static final List<Window> WINDOWS =
      List.of(new Window(250_000_000, 0.2, NEGLIGIBLE), new Window(1_500_000_000, 0.25, 1 / 3.0));

  private static final double SAME_TIME = 0.02;

  /**
   * A typical cost. A young heap pays it for each page, and one that has warmed for long does not.
   */
  private static final double PAGE_FAULT_NANOS = 1000;

  private final List<TurnResult> turns = new ArrayList<>();
  private long elapsed;

  public void add(TurnResult turn) {
    // The first turn holds the trial's set-up, which says nothing about the code that is measured.
    elapsed += turns.isEmpty() ? 0 : turn.wallNanos();
    turns.add(turn);
  }

  /** How long the fork has warmed. */
  public long nanos() {
    return elapsed;
  }

  public boolean isSteady() {
    return WINDOWS.stream().anyMatch(this::isSteadyOver);
  }

  private boolean isSteadyOver(Window stretch) {
    double wanted = Math.max((double) stretch.leastNanos(), stretch.share() * (double) elapsed);
    int first = turns.size();
    double window = 0;
    double compiling = 0;
    double faulting = 0;
    while (first > 1 && (window < wanted || first > turns.size() - 2)) {
      TurnResult turn = turns.get(--first);
      window += (double) turn.wallNanos();
      compiling += (double) turn.compilerNanos();
      faulting += PAGE_FAULT_NANOS * (double) turn.pageFaults();
    }
    // A busy machine only adds time, so the best turn shows a fall that the mean would blur.
    int middle = (first + turns.size()) / 2;
    return window >= wanted
        && middle > first
        && compiling <= stretch.compiling() * window
        && isNegligible(faulting, window)
        && best(middle, turns.size()) >= (1 - SAME_TIME) * best(0, middle);
  }

  /** Whether so much work on warming leaves the time of a stretch that long as good as warm. */
  public static boolean isNegligible(double warmingNanos, double nanos) {
    return warmingNanos <= NEGLIGIBLE * nanos;
  }

  private double best(int from, int to) {
    double best = Double.POSITIVE_INFINITY;
    for (TurnResult turn : turns.subList(from, to)) {
      best = turn.nanos() < best ? turn.nanos() : best;
    }
    return best;
  }

  /** Whether several threads worked in most of the latest turns. */
  public boolean isThreaded() {
    List<TurnResult> latest =
        turns.subList(Math.max(Math.min(1, turns.size()), turns.size() - 5), turns.size());
    return 2 * latest.stream().filter(TurnResult::threaded).count() > latest.size();
  }
}
