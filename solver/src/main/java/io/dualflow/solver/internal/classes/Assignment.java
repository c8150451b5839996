package io.dualflow.solver.internal.classes;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.solver.internal.routing.PathSet;
import io.dualflow.solver.internal.routing.TravelOrder;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.PathFlow;
import it.unimi.dsi.fastutil.ints.IntImmutableList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A solution of a {@link ClassLayout}'s flattened problem, in terms of the classes. Immutable. */
public final class Assignment {
  private final FlowProblem problem;
  private final List<Fleet> fleets;
  private final PathSet paths;
  private final double[] flows;
  private final double[][] classFlows;

  /** The flows are by arc of the flattened problem, and the paths add up to them. */
  public Assignment(ClassLayout layout, double[] flattenedFlows, PathSet paths) {
    problem = layout.problem;
    fleets = layout.fleets;
    this.paths = paths;
    flows = Arrays.copyOf(flattenedFlows, problem.graph().arcCount());
    classFlows = new double[problem.classes().size()][flows.length];
    if (layout.byPaths) {
      loadPaths();
      return;
    }
    for (Fleet fleet : fleets) {
      for (int member = 0; member < fleet.members.length; member++) {
        int[] extra = fleet.extraArcs[member];
        Arrays.setAll(classFlows[fleet.members[member]], arc -> flattenedFlows[extra[arc]]);
      }
    }
  }

  private void loadPaths() {
    TravelOrder order = new TravelOrder(problem.graph());
    int[][] origins = fleets.stream().map(fleet -> origins(fleet.demand)).toArray(int[][]::new);
    boolean[] nearCycle = new boolean[flows.length];
    paths.forEachPath(
        (commodity, flow, arcs, count) -> {
          int place = 0;
          while (!fleets.get(place).has(commodity)) {
            place++;
          }
          Fleet fleet = fleets.get(place);
          int own = commodity - fleet.firstCommodity;
          int length = order.sort(origins[place][own], fleet.demand.destination(own), arcs, count);
          load(fleet, own, flow, order.arcs(), length);
          for (int i = 0; order.hadCycle() && i < count; i++) {
            if (arcs[i] < flows.length) {
              nearCycle[arcs[i]] = true;
            }
          }
        });
    // A cycle's flow leaves the totals too. Elsewhere they stay the very numbers that gave the
    // bound.
    for (int arc = 0; arc < flows.length; arc++) {
      if (nearCycle[arc]) {
        double sum = 0;
        for (double[] own : classFlows) {
          sum += own[arc];
        }
        flows[arc] = Math.min(flows[arc], sum);
      }
    }
  }

  private void load(Fleet fleet, int commodity, double flow, int[] arcs, int length) {
    for (int member = 0; member < fleet.members.length; member++) {
      double part = part(fleet, member, commodity, flow);
      double[] own = classFlows[fleet.members[member]];
      for (int i = 0; part > 0 && i < length; i++) {
        own[arcs[i]] += part;
      }
    }
  }

  private static double part(Fleet fleet, int member, int commodity, double flow) {
    return fleet.members.length == 1
        ? flow
        : fleet.amounts[member][commodity] * (flow / fleet.demand.amount(commodity));
  }

  private static int[] origins(Demand demand) {
    int[] origins = new int[demand.commodityCount()];
    for (int group = 0; group < demand.groupCount(); group++) {
      Arrays.fill(
          origins,
          demand.firstCommodity(group),
          demand.firstCommodity(group + 1),
          demand.source(group));
    }
    return origins;
  }

  /** All classes' flow, by arc. Do not change it. */
  public double[] flows() {
    return flows;
  }

  /** One class's flow, by arc. Do not change it. */
  public double[] flows(int vehicleClass) {
    return classFlows[vehicleClass];
  }

  /** Reports the paths by class, and then by commodity. */
  public void forEachPath(Consumer<PathFlow> action) {
    for (int vehicleClass = 0; vehicleClass < classFlows.length; vehicleClass++) {
      for (Fleet fleet : fleets) {
        int member = Arrays.binarySearch(fleet.members, vehicleClass);
        if (member >= 0) {
          forEachPath(fleet, member, action);
        }
      }
    }
  }

  private void forEachPath(Fleet fleet, int member, Consumer<PathFlow> action) {
    TravelOrder order = new TravelOrder(problem.graph());
    int[] origins = origins(fleet.demand);
    paths.forEachPath(
        (commodity, flow, arcs, count) -> {
          int own = commodity - fleet.firstCommodity;
          double part = fleet.has(commodity) ? part(fleet, member, own, flow) : 0;
          if (part > 0) {
            int destination = fleet.demand.destination(own);
            int[] links = new int[order.sort(origins[own], destination, arcs, count)];
            Arrays.setAll(links, i -> problem.linkOf(order.arcs()[i]));
            action.accept(
                new PathFlow(
                    fleet.members[member],
                    problem.nodeId(origins[own]),
                    problem.nodeId(destination),
                    part,
                    new IntImmutableList(links)));
          }
        });
  }
}
