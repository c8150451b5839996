package io.dualflow.jmh.suite;

import io.dualflow.solver.Result;
import io.dualflow.solver.method.Phase;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The solves of one JMH iteration, whose answer, counts and shares become its {@link Findings}. */
final class Solves {
  private final Map<Phase, Double> seconds = new EnumMap<>(Phase.class);
  private @Nullable Result last;

  Result add(Result result) {
    result
        .progress()
        .phases()
        .forEach(phase -> seconds.merge(phase, result.progress().seconds(phase), Double::sum));
    last = result;
    return result;
  }

  Result last() {
    return Objects.requireNonNull(last);
  }

  void report() {
    Findings.answer(last().lower(), last().upper());
    Findings.put(Findings.ITERATIONS, (double) last().progress().iterations(), "#");
    Findings.put(Findings.ORACLE_CALLS, (double) last().progress().oracleCalls(), "#");
    double total = seconds.values().stream().mapToDouble(x -> x).sum();
    seconds.forEach(
        (phase, time) -> Findings.put(Findings.SHARE + phase.key(), time / total, "fraction"));
    seconds.clear();
  }
}
