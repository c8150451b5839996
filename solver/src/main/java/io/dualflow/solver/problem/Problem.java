package io.dualflow.solver.problem;

/** A problem that a file or a generator gives. */
public sealed interface Problem permits FlowProblem, SteinerProblem {
  /** What reports and messages call the instance. */
  String name();

  /** The cost's name for a flow problem; {@code steiner} for a tree. */
  String costName();

  /** Its size, in words. */
  String size();
}
