package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.study.published.Published;
import io.dualflow.solver.internal.format.text.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** One of Kiwiel's problems under one cost, with what he printed and the three ways we solve it. */
record KiwielCase(Map<String, String> problem, Map<String, String> run) {
  static final String NO_DATA =
      "Cannot be rerun for lack of data: ndo22, ndo148, 904 and ChicagoRegional.";

  private static final double GAP = 1e-5;

  /** The cases of one cost whose data are public. */
  static List<KiwielCase> of(String cost) {
    List<KiwielCase> cases = new ArrayList<>();
    List<Map<String, String>> runs = Published.rows("kiwiel-runs");
    for (Map<String, String> problem : Published.rows("kiwiel-problems")) {
      for (Map<String, String> run : runs) {
        if ("yes".equals(problem.get("public"))
            && cost.equals(run.get("cost"))
            && Objects.equals(problem.get("name"), run.get("name"))) {
          cases.add(new KiwielCase(problem, run));
        }
      }
    }
    return cases;
  }

  static List<KiwielCase> all() {
    return Stream.concat(of("kleinrock").stream(), of("bpr").stream()).toList();
  }

  String name() {
    return Published.text(problem, "name");
  }

  String cost() {
    return Published.text(run, "cost");
  }

  String printedOptimum() {
    return Published.text(run, "optimum");
  }

  /** As in the paper: L2QUE, scalar subproblems, one thread. */
  Trial asPublished() {
    return trial("al;kernels=scalar", "l2que", false);
  }

  Trial tuned() {
    return trial("al", "batch", true);
  }

  Trial automatic() {
    return trial("auto", "auto", true);
  }

  List<Trial> trials() {
    return List.of(asPublished(), tuned(), automatic());
  }

  /** He ignores the zone rule, and divides the road networks' demand under Kleinrock's cost. */
  private Trial trial(String method, String oracle, boolean threaded) {
    String divisor = Published.text(problem, "divisor");
    boolean road = !divisor.equals("1");
    String spec =
        cost()
            + (road && cost().equals("kleinrock") ? ";demand-scale=1/" + divisor : "")
            + (road ? ";through-zones" : "");
    return new Trial(
        name(), spec, method, oracle, threaded, Numbers.brief(GAP), Double.POSITIVE_INFINITY, 3);
  }

  /** A printed optimum may be off by the paper's gap, and by its rounding to six digits. */
  String remarkOnOptimum(Score score) {
    BigDecimal printed = new BigDecimal(printedOptimum());
    double value = printed.doubleValue();
    double slack = GAP * value + printed.ulp().doubleValue() / 2;
    return value + slack < score.secondary(FindingKeys.LOWER)
            || value - slack > score.secondary(FindingKeys.UPPER)
        ? "DIFFERS: the printed optimum lies outside our certified bounds"
        : "";
  }
}
