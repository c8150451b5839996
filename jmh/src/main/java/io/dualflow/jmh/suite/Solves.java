package io.dualflow.jmh.suite;

import io.dualflow.solver.FlowResult;
import io.dualflow.solver.Progress;
import io.dualflow.solver.Result;
import io.dualflow.solver.Status;
import io.dualflow.solver.method.Phase;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The solves of one JMH iteration, whose answer, counts and shares become its {@link Findings}. */
final class Solves implements Consumer<Progress> {
  private static final int MOST_DIGITS = 12;

  private final Map<Phase, Double> seconds = new EnumMap<>(Phase.class);

  /** When the latest solve's gap first fell to 1e-1, 1e-2 and so on. */
  private final double[] secondsToDigits = new double[MOST_DIGITS];

  private final long[] callsToDigits = new long[MOST_DIGITS];
  private int digits;
  private double nextGap;
  private @Nullable Result last;

  @Override
  public void accept(Progress progress) {
    if (progress.iterations() == 0) {
      digits = 0;
      nextGap = 0.1;
    }
    for (; digits < MOST_DIGITS && progress.gap() <= nextGap; nextGap /= 10) {
      secondsToDigits[digits] = progress.seconds();
      callsToDigits[digits++] = progress.oracleCalls();
    }
  }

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
    Result result = last();
    Findings.answer(result.lower(), result.upper());
    Findings.put(Findings.SOLVED, result.status() == Status.OPTIMAL ? 1 : 0, "#");
    Findings.put(Findings.ITERATIONS, (double) result.progress().iterations(), "#");
    Findings.put(Findings.DESCENT_STEPS, (double) result.progress().descentSteps(), "#");
    Findings.put(Findings.ORACLE_CALLS, (double) result.progress().oracleCalls(), "#");
    result.counts().forEach((name, n) -> Findings.put(Findings.COUNT + name, n.doubleValue(), "#"));
    double total = seconds.values().stream().mapToDouble(x -> x).sum();
    seconds.forEach(
        (phase, time) -> Findings.put(Findings.SHARE + phase.key(), time / total, "fraction"));
    seconds.clear();
    // A tree's gap says little: it drops to 0 at the proof.
    for (int i = 0; result instanceof FlowResult && i < digits; i++) {
      String name = Findings.REACH + (i + 1);
      Findings.put(name + ".seconds", result.setupSeconds() + secondsToDigits[i], "s");
      Findings.put(name + ".calls", (double) callsToDigits[i], "#");
    }
  }
}
