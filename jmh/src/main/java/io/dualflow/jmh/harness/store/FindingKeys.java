package io.dualflow.jmh.harness.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The secondary results that the harness knows by name. A benchmark need not report any. */
public final class FindingKeys {
  public static final String LOWER = "answer.lower";
  public static final String UPPER = "answer.upper";
  public static final String ITERATIONS = "iterations";

  /** 1 if the gap was reached, and 0 if a limit came first. */
  public static final String SOLVED = "solved";

  /** 1 if a program crashed or its answer was refused. Its time is then no time to solve. */
  public static final String FAILED = "failed";

  /** 1 if a program was ended at the time limit. Its time is then a lower bound. */
  public static final String TIMED_OUT = "timedOut";

  /** What a program used, with all the processes that it started. */
  public static final String CPU_SECONDS = "process.cpuSeconds";

  public static final String PEAK_BYTES = "process.peakBytes";

  /** The seed that shuffled a race, and each run's place among those on its problem. */
  public static final String ORDER_SEED = "order.seed";

  public static final String ORDER_PLACE = "order.place";

  /** The tolerance that a peer was given. */
  public static final String TOLERANCE = "tolerance";

  /** The gap allowed to a peer that reaches ours at no tolerance. */
  public static final String EASIER_CHECK = "easierCheck";

  /** Followed by the name of a count that only some methods have. */
  public static final String COUNT = "count.";

  /** 1 if the row's forks were steady when their warm-up ended, and 0 if its cap came first. */
  public static final String STEADY = "warmup.steady";

  /** The bytes that an operation allocates, under the name that JMH's profiler gives them. */
  public static final String BYTES = "gc.alloc.rate.norm";

  /** Followed by a phase's key. */
  public static final String SHARE = "share.";

  private FindingKeys() {}

  /** What a reader must know of a row with these findings. */
  public static List<String> notes(Map<String, Double> findings) {
    List<String> notes = new ArrayList<>();
    if (findings.containsKey(EASIER_CHECK)) {
      notes.add("the peer cannot pass our check, and got an easier one");
    }
    if (findings.containsKey(TIMED_OUT)) {
      notes.add("ended at the time limit");
    }
    if (findings.getOrDefault(ITERATIONS, Double.NaN) == 0) {
      notes.add("the method made no iteration");
    }
    if (findings.getOrDefault(STEADY, Double.NaN) == 0) {
      notes.add("not steady when its warm-up ended");
    }
    return notes;
  }
}
