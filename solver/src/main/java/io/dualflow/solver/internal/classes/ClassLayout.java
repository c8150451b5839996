package io.dualflow.solver.internal.classes;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.internal.piece.SourceOracle;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.VehicleClass;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;

/** A problem's classes as fleets and extra arcs: the problem and the oracle that a method gets. */
public final class ClassLayout {
  final FlowProblem problem;
  final List<Fleet> fleets = new ArrayList<>();

  /** Whether the classes' flows are read from paths, and not from extra arcs. */
  final boolean byPaths;

  private final IntArrayList arcOfExtra = new IntArrayList();
  private final DoubleArrayList priceOfExtra = new DoubleArrayList();
  private final FlowProblem flattened;

  public ClassLayout(FlowProblem problem, boolean byPaths) {
    this.problem = problem;
    this.byPaths = byPaths;
    int commodities = 0;
    for (IntArrayList members : alike(problem)) {
      int[][] extraArcs = new int[byPaths ? 1 : members.size()][];
      for (int row = 0; row < extraArcs.length; row++) {
        extraArcs[row] = addExtraArcs(problem.classes().get(members.getInt(row)));
      }
      Fleet fleet = new Fleet(problem, members.toIntArray(), commodities, extraArcs);
      fleets.add(fleet);
      commodities += fleet.demand.commodityCount();
    }
    int nodeCount = problem.graph().nodeCount();
    flattened =
        problem.classes().size() == 1
            ? problem
            : problem.asOneClass(
                Fleet.join(
                    fleets.stream().map(fleet -> fleet.demand).toList(), nodeCount, nodeCount),
                arcOfExtra.toIntArray(),
                priceOfExtra.toDoubleArray());
  }

  /** The fleets' members, those with the most sources first. */
  private static List<IntArrayList> alike(FlowProblem problem) {
    List<IntArrayList> groups = new ArrayList<>();
    for (int k = 0; k < problem.classes().size(); k++) {
      int group = 0;
      while (group < groups.size() && !payAlike(problem, groups.get(group).getInt(0), k)) {
        group++;
      }
      if (group == groups.size()) {
        groups.add(new IntArrayList());
      }
      groups.get(group).add(k);
    }
    groups.sort(Comparator.comparingInt(members -> -mostSources(problem, members)));
    return groups;
  }

  private static int mostSources(FlowProblem problem, IntArrayList members) {
    return members
        .intStream()
        .map(k -> problem.classes().get(k).demand().groupCount())
        .max()
        .orElseThrow();
  }

  private static boolean payAlike(FlowProblem problem, int one, int other) {
    for (int arc = 0; arc < problem.graph().arcCount(); arc++) {
      if (problem.classes().get(one).surcharge(arc)
          != problem.classes().get(other).surcharge(arc)) {
        return false;
      }
    }
    return true;
  }

  private int[] addExtraArcs(VehicleClass vehicles) {
    int[] extra = new int[problem.graph().arcCount()];
    for (int arc = 0; arc < extra.length; arc++) {
      boolean needed = !byPaths || vehicles.surcharge(arc) > 0;
      extra[arc] = needed ? extra.length + arcOfExtra.size() : Fleet.NO_ARC;
      if (needed) {
        arcOfExtra.add(arc);
        priceOfExtra.add(vehicles.surcharge(arc));
      }
    }
    return extra;
  }

  /** The problem of one class whose solution is that of the classes. */
  public FlowProblem flattened() {
    return flattened;
  }

  /** The oracle of {@link #flattened}, given how to make one by name for a demand on the graph. */
  public Oracle createOracle(String name, BiFunction<String, Demand, Oracle> factory) {
    if (fleets.size() == 1 && arcOfExtra.isEmpty()) {
      return factory.apply(name, fleets.get(0).demand);
    }
    FleetOracle oracle = new FleetOracle(fleets, problem.graph().arcCount(), name, factory);
    return byPaths && oracle.parts.stream().allMatch(part -> part.oracle instanceof SourceOracle)
        ? new FleetPieceOracle(oracle, flattened.costs().arcCount())
        : oracle;
  }
}
