package io.dualflow.solver.internal.format.stp;

import io.dualflow.solver.problem.SteinerProblem;
import java.math.BigDecimal;
import java.util.List;

/** PACE's output: {@code VALUE cost}, and then {@code u v} for each edge. */
public final class TreeText {
  private TreeText() {}

  public static String of(List<SteinerProblem.Edge> tree, double cost) {
    StringBuilder text = new StringBuilder("VALUE ");
    text.append(BigDecimal.valueOf(cost).stripTrailingZeros().toPlainString()).append('\n');
    for (SteinerProblem.Edge edge : tree) {
      text.append(edge.u()).append(' ').append(edge.v()).append('\n');
    }
    return text.toString();
  }
}
