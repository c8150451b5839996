package io.dualflow.solver.internal.format.network;

import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.problem.Link;
import java.util.function.Consumer;

/** The checks on links that all network formats share. */
public final class LinkChecks {
  private LinkChecks() {}

  /**
   * The link as it is meant: exports give a one-way street's other direction as zeros.
   *
   * @param hardCapacities whether a capacity is a limit, so that 0 is one like any other
   */
  public static Link checked(Link link, Lines lines, boolean hardCapacities) {
    if (link.capacity() == 0 && link.freeFlowTime() == 0) {
      return new Link(
          link.from(),
          link.to(),
          0,
          link.length(),
          Double.POSITIVE_INFINITY,
          link.b(),
          link.power(),
          link.toll());
    }
    if (link.capacity() == 0 && link.isCongestible() && !hardCapacities) {
      throw lines.error(
          "capacity is 0 on a link whose time grows with flow; make it positive, or close the link"
              + " with a time of inf");
    }
    return link;
  }

  public static void noteClosed(int count, Lines lines, Consumer<String> notices) {
    if (count > 0) {
      notices.accept(
          lines.file()
              + ": "
              + count
              + " link(s) with an infinite time, or with no capacity and no time, are closed");
    }
  }
}
