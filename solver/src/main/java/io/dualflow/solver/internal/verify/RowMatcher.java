package io.dualflow.solver.internal.verify;

import io.dualflow.solver.internal.format.answer.FlowRows;
import io.dualflow.solver.internal.format.answer.FlowRows.Row;
import io.dualflow.solver.internal.format.answer.Rounding;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Link;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the link of each row of a flows file, in whatever order the rows come. */
final class RowMatcher {
  private static final int MOST_PASSES = 10;

  private final FlowProblem problem;
  private final List<Link> links;
  private final LinkIndex index;
  private final FlowRows table;
  private final Rounding rounding;
  private final List<LinkFlows> loads;
  private final Consumer<String> notices;
  private final @Nullable Row[] rowOfLink;

  /** {@code loads} is what each class's paths put on the links, or empty if there are no paths. */
  RowMatcher(
      FlowProblem problem,
      FlowRows table,
      Rounding rounding,
      List<LinkFlows> loads,
      Consumer<String> notices) {
    this.problem = problem;
    this.table = table;
    this.rounding = rounding;
    this.loads = loads;
    this.notices = notices;
    links = problem.network().links();
    index = new LinkIndex(problem);
    rowOfLink = new Row[links.size()];
  }

  FlowAnswer match(Audit audit) {
    int classes = table.classCount();
    if (classes > 0 && classes != problem.classes().size()) {
      throw new InputException(
          table.file()
              + ":1: has the flows of "
              + classes
              + " vehicle class(es), but the problem has "
              + problem.classes().size()
              + "; give --trips once for each");
    }
    List<Row> rows = table.rows();
    boolean hasEnds = rows.isEmpty() || rows.get(0).from != FlowRows.ABSENT;
    boolean numbered = !rows.isEmpty() && rows.get(0).link != FlowRows.ABSENT;
    int firstNumber = rows.stream().anyMatch(row -> row.link == 0) ? 0 : 1;
    if (numbered
        && (!hasEnds || rows.stream().allMatch(row -> fits(row, row.link - firstNumber)))) {
      rows.forEach(row -> place(row, row.link - firstNumber, "link " + row.link, audit));
    } else if (rows.size() == links.size()
        && (!hasEnds || IntStream.range(0, rows.size()).allMatch(i -> fits(rows.get(i), i)))) {
      Arrays.setAll(rowOfLink, rows::get);
    } else if (hasEnds) {
      matchByEnds(audit);
    } else {
      throw new InputException(
          table.file()
              + ":1: has "
              + rows.size()
              + " flows for "
              + links.size()
              + " links; give each row its link's ends");
    }
    long missing = Arrays.stream(rowOfLink).filter(Objects::isNull).count();
    if (missing > 0) {
      notices.accept(table.file() + ": " + missing + " link(s) have no row, and carry no flow");
    }
    return new FlowAnswer(
        column(row -> row.flow),
        IntStream.range(0, classes).mapToObj(k -> column(row -> row.classFlows[k])).toList(),
        prices());
  }

  private boolean fits(Row row, long link) {
    return link >= 0
        && link < links.size()
        && links.get((int) link).from() == row.from
        && links.get((int) link).to() == row.to;
  }

  private void place(Row row, long link, String name, Audit audit) {
    String where = table.file() + ":" + row.line + ": ";
    if (link < 0 || link >= links.size()) {
      audit.fail(where + "the network has no " + name);
    } else if (rowOfLink[(int) link] != null) {
      audit.fail(where + name + " has a row already");
    } else {
      rowOfLink[(int) link] = row;
    }
  }

  private void matchByEnds(Audit audit) {
    int idle = 0;
    for (Row row : table.rows()) {
      List<Integer> parallel = index.between(row.from, row.to);
      if (parallel.isEmpty() && row.flow == 0) {
        idle++;
        continue;
      }
      int taken = parallel.isEmpty() ? -1 : parallel.get(0);
      int link =
          parallel.stream().filter(each -> rowOfLink[each] == null).findFirst().orElse(taken);
      place(row, link, "link " + row.from + " -> " + row.to, audit);
    }
    if (idle > 0) {
      notices.accept(
          table.file() + ": " + idle + " row(s) without flow are for no link of the network");
    }
    int moved = 0;
    for (int link = 0; link < links.size(); link++) {
      List<Integer> parallel = index.between(links.get(link).from(), links.get(link).to());
      moved += parallel.get(0) == link && rearrange(parallel) ? 1 : 0;
    }
    if (moved > 0) {
      notices.accept(
          table.file()
              + ": the rows do not say which parallel link they mean; in "
              + moved
              + " place(s) they are matched out of order, "
              + (loads.isEmpty() ? "since that costs less" : "to fit the paths"));
    }
  }

  /**
   * Any matching of rows to parallel links routes the same demand, so the cheapest is meant, unless
   * paths show which.
   */
  private boolean rearrange(List<Integer> parallel) {
    int swaps = 0;
    for (int pass = 0, before = -1; pass < MOST_PASSES && swaps > before; pass++) {
      before = swaps;
      for (int i = 0; i < parallel.size(); i++) {
        for (int j = 0; j < i; j++) {
          swaps += swapIfBetter(parallel.get(i), parallel.get(j)) ? 1 : 0;
        }
      }
    }
    return swaps > 0;
  }

  private boolean swapIfBetter(int a, int b) {
    Row onA = rowOfLink[a];
    Row onB = rowOfLink[b];
    boolean better =
        loads.isEmpty()
            ? isCheaperSwapped(a, b)
            : misfit(a, onB) + misfit(b, onA) < misfit(a, onA) + misfit(b, onB);
    if (better) {
      rowOfLink[a] = onB;
      rowOfLink[b] = onA;
    }
    return better;
  }

  /** The squares of what a row and the paths differ by, in total and in each class. */
  private double misfit(int link, @Nullable Row row) {
    double total = row == null ? 0 : -row.flow;
    double squares = 0;
    for (int k = 0; k < loads.size(); k++) {
      double load = loads.get(k).flows[link];
      total += load;
      if (table.classCount() > 0) {
        squares += Math.pow(load - (row == null ? 0 : row.classFlows[k]), 2);
      }
    }
    return squares + total * total;
  }

  private boolean isCheaperSwapped(int a, int b) {
    Row onA = rowOfLink[a];
    Row onB = rowOfLink[b];
    double excessNow = excess(a, onA) + excess(b, onB);
    double excessThen = excess(a, onB) + excess(b, onA);
    return (excessNow > 0 || excessThen > 0)
        ? excessThen < excessNow
        : cost(a, onB) + cost(b, onA) < (cost(a, onA) + cost(b, onB)) * (1 - 1e-12);
  }

  /** The square of the flow that does not fit, which is least when flows and limits are sorted. */
  private double excess(int link, @Nullable Row row) {
    if (row == null || Double.isFinite(cost(link, row))) {
      return 0;
    }
    double over =
        row.flow - (index.arcOf(link) < 0 ? 0 : problem.costs().flowLimit(index.arcOf(link)));
    return Math.max(Double.MIN_NORMAL, over * over);
  }

  private double cost(int link, @Nullable Row row) {
    if (row == null || row.flow <= 0) {
      return 0;
    }
    int arc = index.arcOf(link);
    if (arc < 0) {
      return Double.POSITIVE_INFINITY;
    }
    double cost = problem.costs().value(arc, row.flow - rounding.of(row.flow));
    for (int k = 0; k < row.classFlows.length; k++) {
      cost += problem.classes().get(k).surcharge(arc) * row.classFlows[k];
    }
    return cost;
  }

  private LinkFlows column(ToDoubleFunction<Row> flow) {
    double[] flows = new double[links.size()];
    for (int link = 0; link < flows.length; link++) {
      Row row = rowOfLink[link];
      flows[link] = row == null ? 0 : flow.applyAsDouble(row);
    }
    return new LinkFlows(flows, rounding);
  }

  private double[] prices() {
    if (table.rows().stream().allMatch(row -> Double.isNaN(row.price))) {
      return new double[0];
    }
    double[] prices = new double[links.size()];
    for (int arc = 0; arc < problem.graph().arcCount(); arc++) {
      Row row = rowOfLink[problem.linkOf(arc)];
      double price = row == null ? Double.NaN : row.price;
      prices[problem.linkOf(arc)] =
          table.hasDuals() ? problem.costs().minimumPrice(arc) + Math.abs(price) : price;
    }
    return prices;
  }
}
