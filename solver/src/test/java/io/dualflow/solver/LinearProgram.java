package io.dualflow.solver;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.solver.problem.FlowProblem;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** A problem with linear costs as ojAlgo's linear program: a flow for each source and arc. */
final class LinearProgram {
  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private LinearProgram() {}

  /** The least cost; infinite if no routing fits. */
  static double optimum(FlowProblem problem) {
    Digraph graph = problem.graph();
    Demand demand = problem.demand();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression[] loads = new Expression[graph.arcCount()];
    for (int arc = 0; arc < loads.length; arc++) {
      double capacity = problem.costs().flowLimit(arc);
      loads[arc] = model.addExpression().lower(0);
      if (Double.isFinite(capacity)) {
        loads[arc].upper(capacity);
      }
    }
    for (int group = 0; group < demand.groupCount(); group++) {
      Expression[] arrivals = arrivals(model, graph, demand, group);
      for (int arc = 0; arc < loads.length; arc++) {
        int tail = graph.tail(arc);
        if (tail != graph.head(arc) && (graph.isCrossable(tail) || tail == demand.source(group))) {
          Variable flow = model.addVariable().lower(0).weight(problem.costs().minimumPrice(arc));
          loads[arc].set(flow, 1);
          arrivals[tail].set(flow, -1);
          arrivals[graph.head(arc)].set(flow, 1);
        }
      }
    }
    Optimisation.Result result = model.minimise();
    if (result.getState() == Optimisation.State.INFEASIBLE) {
      return Double.POSITIVE_INFINITY;
    }
    if (!result.getState().isOptimal()) {
      throw new IllegalStateException("ojAlgo ended with " + result.getState());
    }
    return result.getValue();
  }

  /** What must stay at each node. The source's row follows from the others, and is left free. */
  private static Expression[] arrivals(
      ExpressionsBasedModel model, Digraph graph, Demand demand, int group) {
    double[] wanted = new double[graph.nodeCount()];
    for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
      wanted[demand.destination(k)] += demand.amount(k);
    }
    Expression[] rows = new Expression[wanted.length];
    for (int node = 0; node < rows.length; node++) {
      rows[node] = model.addExpression();
      if (node != demand.source(group)) {
        rows[node].level(wanted[node]);
      }
    }
    return rows;
  }
}
