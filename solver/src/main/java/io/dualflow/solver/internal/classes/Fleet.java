package io.dualflow.solver.internal.classes;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.solver.problem.FlowProblem;
import java.util.List;

/** The classes that have the same surcharges, and so the same shortest paths. */
final class Fleet {
  static final int NO_ARC = -1;

  /** The members' places in {@link FlowProblem#classes}. */
  final int[] members;

  /** Each member's demand. */
  final Demand[] own;

  /** The sum of the members' demands. */
  final Demand demand;

  /** By member and commodity of {@link #demand}: how much of it is the member's. */
  final double[][] amounts;

  /** The number that the method has for the first commodity of {@link #demand}. */
  final int firstCommodity;

  /** By arc: its extra arc, or {@link #NO_ARC}. One row for all members, or a row for each. */
  final int[][] extraArcs;

  Fleet(FlowProblem problem, int[] members, int firstCommodity, int[][] extraArcs) {
    this.members = members;
    this.firstCommodity = firstCommodity;
    this.extraArcs = extraArcs;
    own = new Demand[members.length];
    for (int member = 0; member < own.length; member++) {
      own[member] = problem.classes().get(members[member]).demand();
    }
    int nodeCount = problem.graph().nodeCount();
    demand =
        members.length == problem.classes().size()
            ? problem.demand()
            : own.length == 1 ? own[0] : join(List.of(own), nodeCount, 0);
    amounts = new double[own.length][];
    for (int member = 0; member < own.length; member++) {
      amounts[member] = amountsOf(own[member], nodeCount);
    }
  }

  private double[] amountsOf(Demand part, int nodeCount) {
    double[] result = new double[demand.commodityCount()];
    int[] commodityTo = new int[nodeCount];
    for (int group = 0, whole = 0; group < part.groupCount(); group++) {
      while (demand.source(whole) != part.source(group)) {
        whole++;
      }
      for (int k = demand.firstCommodity(whole); k < demand.firstCommodity(whole + 1); k++) {
        commodityTo[demand.destination(k)] = k;
      }
      for (int k = part.firstCommodity(group); k < part.firstCommodity(group + 1); k++) {
        result[commodityTo[part.destination(k)]] = part.amount(k);
      }
    }
    return result;
  }

  /**
   * Joins demands, with each one's nodes numbered {@code stride} higher than the last one's. With 0
   * they add up; with the node count they stay apart, and their commodities stay in order.
   */
  static Demand join(List<Demand> parts, int nodeCount, int stride) {
    int count = parts.stream().mapToInt(Demand::commodityCount).reduce(0, Math::addExact);
    int[] origins = new int[count];
    int[] destinations = new int[count];
    double[] amounts = new double[count];
    int at = 0;
    int offset = -stride;
    for (Demand part : parts) {
      offset = Math.addExact(offset, stride);
      for (int group = 0; group < part.groupCount(); group++) {
        for (int k = part.firstCommodity(group); k < part.firstCommodity(group + 1); k++, at++) {
          origins[at] = offset + part.source(group);
          destinations[at] = offset + part.destination(k);
          amounts[at] = part.amount(k);
        }
      }
    }
    return new Demand(Math.addExact(offset, nodeCount), origins, destinations, amounts);
  }

  boolean has(int commodity) {
    return commodity >= firstCommodity && commodity - firstCommodity < demand.commodityCount();
  }
}
