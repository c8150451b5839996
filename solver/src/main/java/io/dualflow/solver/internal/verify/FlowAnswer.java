package io.dualflow.solver.internal.verify;

import java.util.List;

/** What a solver claims for a flow problem. All arrays are indexed by link. */
public final class FlowAnswer {
  final LinkFlows total;
  final List<LinkFlows> classes;
  final double[] prices;

  /**
   * Keeps its arguments.
   *
   * @param classes each vehicle class's part of the total, or nothing if that is not known
   * @param prices NaN for a link that has none; empty if none has
   */
  public FlowAnswer(LinkFlows total, List<LinkFlows> classes, double[] prices) {
    this.total = total;
    this.classes = classes;
    this.prices = prices;
  }
}
