package io.dualflow.jmh.study.counts;

import io.dualflow.solver.problem.InputException;
import java.util.List;
import java.util.Map;

/** The baseline of {@code gate --counts}: what each case gave, none of it a time. */
public record Counts(int formatVersion, List<Case> cases) {
  public static final int FORMAT_VERSION = 1;

  public Counts {
    if (formatVersion > FORMAT_VERSION) {
      throw new InputException(
          "has format version " + formatVersion + "; open it with a newer dualflow");
    }
    if (formatVersion < 1
        || cases == null
        || cases.stream().anyMatch(entry -> entry == null || entry.params() == null)) {
      throw new InputException("is not a baseline of counts: keys are missing");
    }
  }

  /**
   * One solve.
   *
   * @param params the instance, cost, method, oracle and gap, as in the method suite
   * @param bytesPerIteration allocated after the start, once the code is compiled
   */
  public record Case(
      Map<String, String> params,
      double lower,
      double upper,
      long iterations,
      long oracleCalls,
      double bytesPerIteration) {}
}
