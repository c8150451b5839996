package io.dualflow.solver.internal.verify;

import static io.dualflow.solver.internal.format.text.Numbers.brief;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.solver.internal.format.answer.PathRows;
import io.dualflow.solver.internal.format.answer.Rounding;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Link;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows each path through the network, and adds up what it brings to its commodity and links. */
final class PathCheck implements Consumer<PathRows.Row> {
  /** Sums of path flows, with the number of terms, on which their rounding depends. */
  private static final class Sums {
    final double[] sum;
    final int[] terms;
    final int[] zeros;

    Sums(int size) {
      sum = new double[size];
      terms = new int[size];
      zeros = new int[size];
    }

    void add(int at, double flow) {
      if (flow > 0) {
        sum[at] += flow;
        terms[at]++;
      } else {
        zeros[at]++;
      }
    }

    /** A small flow may have been rounded to 0, unless the numbers are as short as exact ones. */
    double error(int at, Rounding rounding) {
      return rounding.ofSum(sum[at], terms[at] + (rounding.isLimited() ? 0 : zeros[at]));
    }
  }

  /** One vehicle class's paths so far. */
  private final class Tally {
    final Demand demand;
    final Long2IntMap commodityOfEnds = new Long2IntOpenHashMap();
    final Sums delivered;
    final Sums loads = new Sums(links.size());
    double meanAmount;

    Tally(Demand demand) {
      this.demand = demand;
      delivered = new Sums(demand.commodityCount());
      for (int group = 0; group < demand.groupCount(); group++) {
        for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
          commodityOfEnds.put(key(demand.source(group), demand.destination(k)), k);
          meanAmount += demand.amount(k) / demand.commodityCount();
        }
      }
    }
  }

  private final FlowProblem problem;
  private final List<Link> links;
  private final LinkIndex index;
  private final Long2IntMap nodeOfId = new Long2IntOpenHashMap();
  private final List<Tally> tallies = new ArrayList<>();
  private final Path file;
  private final Audit audit;

  PathCheck(FlowProblem problem, Path file, Audit audit) {
    this.problem = problem;
    this.file = file;
    this.audit = audit;
    links = problem.network().links();
    index = new LinkIndex(problem);
    nodeOfId.defaultReturnValue(-1);
    for (int node = 0; node < problem.graph().nodeCount(); node++) {
      nodeOfId.put(problem.nodeId(node), node);
    }
    problem.classes().forEach(vehicles -> tallies.add(new Tally(vehicles.demand())));
  }

  private static long key(int origin, int destination) {
    return ((long) origin << Integer.SIZE) | Integer.toUnsignedLong(destination);
  }

  @Override
  public void accept(PathRows.Row path) {
    String fault = follow(path);
    if (fault != null) {
      audit.fail(
          file
              + ":"
              + path.line
              + ": the path of "
              + Names.commodity(path.origin, path.destination)
              + " "
              + fault);
    }
  }

  /** What is wrong with a path, or null. */
  private @Nullable String follow(PathRows.Row path) {
    if (path.vehicleClass < 1 || path.vehicleClass > tallies.size()) {
      return "is of class " + path.vehicleClass + ", but the classes are 1 to " + tallies.size();
    }
    Tally tally = tallies.get((int) path.vehicleClass - 1);
    double negligible = NodeBalance.ARITHMETIC * tally.meanAmount;
    if (path.flow < -negligible) {
      return "has the negative flow " + brief(path.flow);
    }
    boolean staysHome =
        path.origin == path.destination && path.steps.size() <= (path.byNodes ? 1 : 0);
    if (staysHome) {
      return null;
    }
    int commodity =
        tally.commodityOfEnds.getOrDefault(
            key(nodeOfId.get(path.origin), nodeOfId.get(path.destination)), -1);
    if (commodity < 0) {
      return path.flow > 0 ? "carries " + brief(path.flow) + ", but there is no such demand" : null;
    }
    tally.delivered.add(commodity, path.flow);
    String fault = walk(path, tally.loads);
    return path.flow > 0 ? fault : null;
  }

  private @Nullable String walk(PathRows.Row path, Sums loads) {
    int first = path.byNodes ? 1 : 0;
    long at = path.origin;
    if (path.byNodes && !path.steps.isEmpty() && path.steps.getLong(0) != at) {
      return "starts at node " + path.steps.getLong(0);
    }
    for (int step = first; step < path.steps.size(); step++) {
      long next = path.steps.getLong(step);
      long number = path.byNodes ? onlyLink(at, next, path.line) : next - 1;
      if (number < 0 || number >= links.size()) {
        return "uses link "
            + (path.byNodes ? at + " -> " : "number ")
            + next
            + ", which the network lacks";
      }
      int link = (int) number;
      if (links.get(link).from() != at) {
        return "is at node " + at + ", and cannot go on along " + Names.link(problem, link);
      }
      if (index.arcOf(link) < 0) {
        return "uses " + Names.link(problem, link) + ", which is closed";
      }
      if (step > first && !problem.graph().isCrossable(problem.graph().tail(index.arcOf(link)))) {
        return "passes through node " + at + ", which is a zone; --through-zones allows that";
      }
      loads.add(link, path.flow);
      at = links.get(link).to();
    }
    return at == path.destination ? null : "ends at node " + at;
  }

  private int onlyLink(long from, long to, long line) {
    List<Integer> parallel = index.between(from, to);
    if (parallel.size() > 1) {
      throw new InputException(
          file
              + ":"
              + line
              + ": several links lead from "
              + from
              + " to "
              + to
              + "; give the paths as links, by their places in the network");
    }
    return parallel.isEmpty() ? -1 : parallel.get(0);
  }

  /**
   * After the last path: checks that each commodity arrives whole, and returns each class's load.
   */
  List<LinkFlows> finish(Rounding rounding) {
    List<LinkFlows> classes = new ArrayList<>();
    for (Tally tally : tallies) {
      checkDelivery(tally, Names.prefix(problem, classes.size()), rounding);
      double[] errors = new double[links.size()];
      Arrays.setAll(errors, link -> tally.loads.error(link, rounding));
      classes.add(new LinkFlows(tally.loads.sum, errors));
    }
    return classes;
  }

  private void checkDelivery(Tally tally, String prefix, Rounding rounding) {
    Demand demand = tally.demand;
    for (int group = 0; group < demand.groupCount(); group++) {
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        double slack =
            tally.delivered.error(k, rounding)
                + NodeBalance.ARITHMETIC * (demand.amount(k) + tally.meanAmount);
        if (Math.abs(tally.delivered.sum[k] - demand.amount(k)) > slack) {
          audit.fail(
              prefix
                  + Names.commodity(
                      problem.nodeId(demand.source(group)), problem.nodeId(demand.destination(k)))
                  + " has a demand of "
                  + brief(demand.amount(k))
                  + ", but its paths carry "
                  + brief(tally.delivered.sum[k]));
        }
      }
    }
  }
}
