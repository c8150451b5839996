package io.dualflow.solver.internal.classes;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.StageClock;
import io.dualflow.oracle.graph.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Calls one oracle for each fleet, at the shared prices plus those of the fleet's extra arcs, and
 * reports its flows and paths on both. Allocates nothing in a call; one thread calls it.
 */
final class FleetOracle implements Oracle {
  /** In the order of the fleets. */
  final List<Part> parts = new ArrayList<>();

  private final int arcCount;
  private final double[] lengths;
  private final double[] fleetFlows;

  FleetOracle(
      List<Fleet> fleets, int arcCount, String kind, BiFunction<String, Demand, Oracle> factory) {
    this.arcCount = arcCount;
    lengths = new double[arcCount];
    fleetFlows = new double[arcCount];
    try {
      for (Fleet fleet : fleets) {
        // What auto chooses for the first fleet, the largest, serves all.
        String name = parts.isEmpty() || !kind.equalsIgnoreCase("auto") ? kind : name();
        add(fleet, demand -> factory.apply(name, demand));
      }
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private void add(Fleet fleet, Function<Demand, Oracle> factory) {
    Oracle shared = factory.apply(fleet.demand);
    if (fleet.extraArcs.length == 1 || givesPaths(shared)) {
      parts.add(new Part(fleet, fleet.extraArcs, shared));
      return;
    }
    shared.close();
    for (int member = 0; member < fleet.members.length; member++) {
      parts.add(
          new Part(fleet, new int[][] {fleet.extraArcs[member]}, factory.apply(fleet.own[member])));
    }
  }

  /** A user's oracle need not, and each member then needs a call of its own. */
  private static boolean givesPaths(Oracle oracle) {
    try {
      return oracle
              .getClass()
              .getMethod("findPaths", double[].class, double[].class, PathSink.class)
              .getDeclaringClass()
          != Oracle.class;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("every oracle has findPaths", e);
    }
  }

  @Override
  public String name() {
    return parts.get(0).oracle.name();
  }

  @Override
  public double route(double[] prices, double[] flows) {
    Arrays.fill(flows, 0);
    double shortest = 0;
    for (int i = 0; i < parts.size(); i++) {
      shortest += parts.get(i).route(prices, flows);
    }
    return shortest;
  }

  @Override
  public double findPaths(double[] prices, double[] cutoffs, PathSink sink) {
    double shortest = 0;
    for (int i = 0; i < parts.size(); i++) {
      shortest += parts.get(i).findPaths(prices, cutoffs, sink);
    }
    return shortest;
  }

  @Override
  public void timeStages(StageClock clock) {
    parts.forEach(part -> part.oracle.timeStages(clock));
  }

  @Override
  public void close() {
    parts.forEach(part -> part.oracle.close());
  }

  /** One fleet, or one of its members, with its oracle. */
  final class Part {
    final Fleet fleet;
    private final int[][] extraArcs;
    final Oracle oracle;
    private final double[] cutoffs;
    private final int[] longerPath = new int[2 * arcCount];
    private final PathSink extender = this::extend;
    private final PathSink loader = this::load;

    /** Where the present call's answer goes. */
    private PathSink sink = extender;

    private double[] flows = fleetFlows;

    Part(Fleet fleet, int[][] extraArcs, Oracle oracle) {
      this.fleet = fleet;
      this.extraArcs = extraArcs;
      this.oracle = oracle;
      cutoffs = new double[fleet.demand.commodityCount()];
    }

    /** What the fleet pays on each arc. The array is used again, also by other fleets. */
    double[] lengthsAt(double[] prices) {
      int[] extra = extraArcs[0];
      for (int arc = 0; arc < arcCount; arc++) {
        lengths[arc] = extra[arc] == Fleet.NO_ARC ? prices[arc] : prices[arc] + prices[extra[arc]];
      }
      return lengths;
    }

    double[] cutoffsFrom(double[] allCutoffs) {
      System.arraycopy(allCutoffs, fleet.firstCommodity, cutoffs, 0, cutoffs.length);
      return cutoffs;
    }

    double route(double[] prices, double[] allFlows) {
      if (extraArcs.length > 1) {
        // Only the paths can tell one member's flow from another's.
        flows = allFlows;
        Arrays.fill(cutoffs, Double.POSITIVE_INFINITY);
        return oracle.findPaths(lengthsAt(prices), cutoffs, loader);
      }
      double shortest = oracle.route(lengthsAt(prices), fleetFlows);
      int[] extra = extraArcs[0];
      for (int arc = 0; arc < arcCount; arc++) {
        allFlows[arc] += fleetFlows[arc];
        if (extra[arc] != Fleet.NO_ARC) {
          allFlows[extra[arc]] = fleetFlows[arc];
        }
      }
      return shortest;
    }

    private void load(int commodity, int[] arcs, int from, int to) {
      for (int member = 0; member < fleet.members.length; member++) {
        double amount = fleet.amounts[member][commodity];
        int[] extra = extraArcs[member];
        for (int i = from; amount > 0 && i < to; i++) {
          flows[arcs[i]] += amount;
          flows[extra[arcs[i]]] += amount;
        }
      }
    }

    double findPaths(double[] prices, double[] allCutoffs, PathSink target) {
      assert extraArcs.length == 1 : "a fleet's members share a path, but not its extra arcs";
      sink = target;
      return oracle.findPaths(lengthsAt(prices), cutoffsFrom(allCutoffs), extender);
    }

    private void extend(int commodity, int[] arcs, int from, int to) {
      int[] extra = extraArcs[0];
      int count = 0;
      for (int i = from; i < to; i++) {
        longerPath[count++] = arcs[i];
        if (extra[arcs[i]] != Fleet.NO_ARC) {
          longerPath[count++] = extra[arcs[i]];
        }
      }
      sink.accept(fleet.firstCommodity + commodity, longerPath, 0, count);
    }
  }
}
