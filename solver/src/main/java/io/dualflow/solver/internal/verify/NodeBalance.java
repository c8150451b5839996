package io.dualflow.solver.internal.verify;

import static io.dualflow.solver.internal.format.text.Numbers.brief;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.solver.problem.FlowProblem;
import java.util.Arrays;

/**
 * Checks flows against the demand at each node. A check that passes allocates nothing, so that it
 * stays out of a benchmark's bytes. One thread may call it.
 */
public final class NodeBalance {
  /** A solver's own arithmetic may lose this share of the flow through a node. */
  static final double ARITHMETIC = 1e-9;

  /** And this share of all demand, anywhere. */
  private static final double DRIFT = 1e-10;

  private final FlowProblem problem;
  private final String prefix;
  private final double[] starting;
  private final double[] ending;
  private final double[] in;
  private final double[] out;
  private final double[] slack;
  private final double drift;

  /** {@code prefix} starts each message. */
  public NodeBalance(FlowProblem problem, Demand demand, String prefix) {
    this.problem = problem;
    this.prefix = prefix;
    starting = new double[problem.graph().nodeCount()];
    ending = new double[starting.length];
    in = new double[starting.length];
    out = new double[starting.length];
    slack = new double[starting.length];
    for (int group = 0; group < demand.groupCount(); group++) {
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        starting[demand.source(group)] += demand.amount(k);
        ending[demand.destination(k)] += demand.amount(k);
      }
    }
    drift = DRIFT * Arrays.stream(starting).sum();
  }

  /** A flow that counts as none. */
  double drift() {
    return drift;
  }

  /** The flows are indexed by link, and so are the errors that their rounding may have. */
  public void check(double[] flows, double[] errors, Audit audit) {
    Digraph graph = problem.graph();
    Arrays.fill(in, 0);
    Arrays.fill(out, 0);
    Arrays.fill(slack, drift);
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      int link = problem.linkOf(arc);
      double error = errors[link] + ARITHMETIC * Math.abs(flows[link]);
      if (!(flows[link] >= -error - drift)) {
        audit.fail(
            prefix + Names.link(problem, link) + " has the negative flow " + brief(flows[link]));
      }
      if (graph.tail(arc) != graph.head(arc)) {
        out[graph.tail(arc)] += flows[link];
        in[graph.head(arc)] += flows[link];
        slack[graph.tail(arc)] += error;
        slack[graph.head(arc)] += error;
      }
    }
    int unbalanced = 0;
    for (int node = 0; node < in.length; node++) {
      unbalanced += isBalanced(node) ? 0 : 1;
      checkNode(node, audit);
    }
    if (unbalanced == 2) {
      blameLink(flows, audit);
    }
  }

  private double surplus(int node) {
    return (in[node] - ending[node]) - (out[node] - starting[node]);
  }

  private boolean isBalanced(int node) {
    return Math.abs(surplus(node)) <= slack[node];
  }

  private void checkNode(int node, Audit audit) {
    double through = out[node] - starting[node];
    if (!isBalanced(node)) {
      audit.fail(
          name(node)
              + " has a surplus of "
              + brief(surplus(node))
              + ": "
              + brief(in[node])
              + " flow in and "
              + brief(out[node])
              + " out, where "
              + brief(starting[node])
              + " trips start and "
              + brief(ending[node])
              + " end");
    } else if (through < -slack[node]) {
      audit.fail(
          name(node)
              + " sends out "
              + brief(out[node])
              + ", but "
              + brief(starting[node])
              + " trips start there");
    } else if (through > slack[node] && !problem.graph().isCrossable(node)) {
      audit.fail(
          name(node)
              + " is a zone, and a flow of "
              + brief(through)
              + " passes through it; --through-zones allows that");
    }
  }

  private String name(int node) {
    return prefix + "node " + problem.nodeId(node);
  }

  /** One wrong number unbalances just the two ends of its link. */
  private void blameLink(double[] flows, Audit audit) {
    Digraph graph = problem.graph();
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      int link = problem.linkOf(arc);
      int tail = graph.tail(arc);
      int head = graph.head(arc);
      double mended = flows[link] - surplus(head);
      if (tail != head && !isBalanced(tail) && !isBalanced(head) && mended >= -slack[head]) {
        audit.fail(
            prefix
                + "both nodes would balance if "
                + Names.link(problem, link)
                + " carried "
                + brief(mended < slack[head] ? 0 : mended)
                + " and not "
                + brief(flows[link]));
      }
    }
  }
}
