package io.dualflow.solver;

import io.dualflow.solver.problem.SteinerProblem;
import java.util.List;

/** The best tree found. Its cost, with the problem's fixed cost, is {@link #upper}. */
public final class SteinerResult extends Result {
  private final List<SteinerProblem.Edge> tree;

  SteinerResult(Outcome outcome, List<SteinerProblem.Edge> tree) {
    super(outcome, "inspection");
    this.tree = tree;
  }

  /**
   * The tree's edges, in the problem's order; empty if there is at most one terminal, or no tree.
   */
  public List<SteinerProblem.Edge> tree() {
    return tree;
  }
}
