package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.solver.internal.format.text.Numbers;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One solve of an experiment.
 *
 * @param cost a {@link Spec}, like {@code method}
 * @param threaded whether it gets the run's threads, and not just one
 * @param limit in seconds, unless the user gives a shorter one
 * @param warmup in seconds
 */
record Trial(
    String instance,
    String cost,
    String method,
    String oracle,
    boolean threaded,
    String gap,
    double limit,
    double warmup) {
  static final String BENCHMARK = OwnSuites.TRIAL;

  Row toRow(int threads, @Nullable Double givenLimit) {
    Map<String, String> params = new HashMap<>(identity());
    params.put("threads", Integer.toString(threaded ? threads : 1));
    params.put("limit", Numbers.brief(givenLimit != null ? Math.min(givenLimit, limit) : limit));
    params.put("warmup", Numbers.brief(warmup));
    return new Row(BENCHMARK, params);
  }

  /** The parameters that tell this trial's row from the others of a run. */
  Map<String, String> identity() {
    return Map.of(
        "instance", instance, "cost", cost, "method", method, "oracle", oracle, "gap", gap);
  }
}
