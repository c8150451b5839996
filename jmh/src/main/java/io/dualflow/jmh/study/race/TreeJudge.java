package io.dualflow.jmh.study.race;

import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.peer.Task;
import io.dualflow.solver.Result;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.verify.Verification;
import io.dualflow.solver.verify.Verifier;
import java.nio.file.Path;

/**
 * Decides whether a written tree is valid and within a gap of the optimum. A tree carries no proof,
 * so the judge proves a bound itself, with solves that are not timed and only when it needs them.
 */
final class TreeJudge {
  private static final double ARITHMETIC = 1e-9;

  /** For a proof that goes beyond what the race asks, where the race has no limit. */
  private static final double PROOF_SECONDS = 60;

  private final Task.Terms terms;
  private double lower;
  private double cheapest = Double.POSITIVE_INFINITY;
  private boolean solvedToGap;
  private boolean solvedExactly;

  TreeJudge(Task.Terms terms) {
    this.terms = terms;
    solvedExactly = terms.gap() == 0;
  }

  Ruling judge(SteinerProblem problem, Path tree) {
    Verification found = new Verifier(notice -> {}).checkTreeFile(problem, tree);
    if (!found.isFeasible()) {
      return Ruling.refusal("wrote a wrong tree: " + Referee.firstFailures(found));
    }
    double cost = found.upper();
    lower = Math.max(lower, found.lower());
    cheapest = Math.min(cheapest, cost);
    if (isOpen(cost) && !solvedToGap) {
      solvedToGap = true;
      prove(problem, terms.gap(), terms.timeLimit());
    }
    // A bound that suffices for our own tree may be too weak for another that is within the gap.
    if (isOpen(cost) && !solvedExactly) {
      solvedExactly = true;
      prove(problem, 0, Double.isFinite(terms.timeLimit()) ? terms.timeLimit() : PROOF_SECONDS);
    }
    double gap = cost <= lower ? 0 : (cost - lower) / lower;
    Ruling ruling = new Ruling(null, Math.min(lower, cost), cost, gap, ARITHMETIC);
    if (isWithinGap(cost, lower)) {
      return ruling;
    }
    return ruling.failing(
        Formats.format(
            "stopped at a tree of cost %s, a gap of %.3g over the best proven bound of %s, %s",
            Numbers.brief(cost),
            gap,
            Numbers.brief(lower),
            isOpen(cost)
                ? "which a longer --time-limit may raise"
                : "and one of cost " + Numbers.brief(cheapest) + " exists"));
  }

  /** Whether neither the bound accepts this cost, nor a cheaper tree refutes it. */
  private boolean isOpen(double cost) {
    return !isWithinGap(cost, lower) && isWithinGap(cost, cheapest);
  }

  private boolean isWithinGap(double cost, double reference) {
    return cost <= reference * (1 + terms.gap() + ARITHMETIC);
  }

  private void prove(SteinerProblem problem, double gap, double seconds) {
    Result result =
        Solver.solve(
            problem,
            SolveOptions.defaults()
                .withGap(gap)
                .withThreads(terms.threads())
                .withTimeLimit(seconds));
    lower = Math.max(lower, result.lower());
    cheapest = Math.min(cheapest, result.upper());
  }
}
