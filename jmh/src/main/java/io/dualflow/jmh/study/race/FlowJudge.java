package io.dualflow.jmh.study.race;

import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.solver.internal.format.answer.FlowRows;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.verify.Verification;
import io.dualflow.solver.verify.Verifier;
import java.nio.file.Path;

/** Decides whether written link flows are feasible and reach a relative gap. */
final class FlowJudge {
  /** Rounding errors are independent, and this many times their norm is not exceeded by chance. */
  private static final double SAFETY = 4;

  /** Sums of doubles in another order differ by less. */
  private static final double ARITHMETIC = 1e-13;

  /** Rounding excuses at most the gap again, or this; or writing few digits would be a way in. */
  private static final double ALWAYS_EXCUSABLE = 1e-8;

  private FlowJudge() {}

  static Ruling judge(FlowProblem problem, Path flows, double goal) {
    Verification found = new Verifier(notice -> {}).checkFiles(problem, flows, null);
    if (!found.isFeasible()) {
      return Ruling.refusal("wrote wrong flows: " + Referee.firstFailures(found));
    }
    double gap = found.relativeGap();
    double blur = blur(problem, FlowRows.read(flows, notice -> {}));
    double excused = Math.min(blur, Math.max(goal, ALWAYS_EXCUSABLE));
    Ruling ruling = new Ruling(null, found.lower(), found.upper(), gap, excused);
    if (gap <= goal + excused) {
      return ruling;
    }
    return ruling.failing(
        Formats.format(
            "stopped at a relative gap of %s, short of %s%s",
            Numbers.brief(gap),
            Numbers.brief(goal),
            gap <= goal + blur ? "; if it only rounded its flows, it must write more digits" : ""));
  }

  /** The flows' relative rounding error, which a link's power magnifies in its travel time. */
  private static double blur(FlowProblem problem, FlowRows table) {
    double squares = 0;
    double total = 0;
    for (FlowRows.Row row : table.rows()) {
      double error = table.rounding().of(row.flow);
      squares += error * error;
      total += Math.abs(row.flow);
    }
    double power = problem.network().links().stream().mapToDouble(Link::power).max().orElse(0);
    return ARITHMETIC + (total > 0 ? SAFETY * (1 + power) * Math.sqrt(squares) / total : 0);
  }
}
