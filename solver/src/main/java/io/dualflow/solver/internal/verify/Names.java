package io.dualflow.solver.internal.verify;

import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;

/** Calls things what the user's files call them. */
final class Names {
  private Names() {}

  /** With its number, which tells it from parallel links. */
  static String link(FlowProblem problem, int index) {
    Link link = problem.network().links().get(index);
    return "link " + link.from() + " -> " + link.to() + " (number " + (index + 1) + ")";
  }

  static String commodity(long origin, long destination) {
    return "commodity " + origin + " -> " + destination;
  }

  /** Starts a message on a class, counted from 0. It is empty if the problem has only one. */
  static String prefix(FlowProblem problem, int vehicleClass) {
    return problem.classes().size() == 1 ? "" : "class " + (vehicleClass + 1) + ": ";
  }
}
