package io.dualflow.jmh.study.experiment;

import java.util.List;

/** A published experiment: the solves that rerun it, and its tables with both sets of figures. */
interface Experiment {
  /** The value of {@code reproduce}'s TABLE that selects it. */
  String name();

  /** The solves on the instances that are public. */
  List<Trial> trials();

  /** The tables for those of its trials that the run has. */
  List<TitledTable> sheets(Outcomes outcomes);
}
