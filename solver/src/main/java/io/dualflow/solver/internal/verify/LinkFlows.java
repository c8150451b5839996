package io.dualflow.solver.internal.verify;

import io.dualflow.solver.internal.format.answer.Rounding;
import java.util.Arrays;
import java.util.List;

/** A flow on each of a network's links, and how far rounding may have moved it. */
public final class LinkFlows {
  final double[] flows;
  final double[] errors;

  LinkFlows(double[] flows, double[] errors) {
    this.flows = flows;
    this.errors = errors;
  }

  /** Keeps the array. */
  public LinkFlows(double[] flows, Rounding rounding) {
    this(flows, Arrays.stream(flows).map(rounding::of).toArray());
  }

  /** The total of at least one part. */
  public static LinkFlows sum(List<LinkFlows> parts) {
    int links = parts.get(0).flows.length;
    LinkFlows sum = new LinkFlows(new double[links], new double[links]);
    for (LinkFlows part : parts) {
      Arrays.setAll(sum.flows, link -> sum.flows[link] + part.flows[link]);
      Arrays.setAll(sum.errors, link -> sum.errors[link] + part.errors[link]);
    }
    return sum;
  }
}
