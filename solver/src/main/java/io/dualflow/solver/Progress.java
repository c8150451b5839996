package io.dualflow.solver;

import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.Run;
import java.util.List;

/** A solve's state. A listener sees one live object, so it must copy what it wants to keep. */
public final class Progress {
  private final Run run;
  long iterations;

  Progress(Run run) {
    this.run = run;
  }

  /** The iterations that have finished. The method's start is not one. */
  public long iterations() {
    return iterations;
  }

  /** The moves of the stability centre, or what else the method calls a serious step. */
  public long descentSteps() {
    return run.descentSteps();
  }

  /** The calls begun so far, with those of the start. An iteration may make several. */
  public long oracleCalls() {
    return calls(Phase.ORACLE);
  }

  /** A lower bound on the optimum; minus infinity until there is one. */
  public double lower() {
    return run.lower();
  }

  /** An upper bound on the optimum; infinite until there is one. */
  public double upper() {
    return run.upper();
  }

  /**
   * The relative gap that {@link SolveOptions#withGap} sets a target for; infinite until the bounds
   * give one.
   */
  public double gap() {
    return run.gap();
  }

  /** The time since the first oracle call began. */
  public double seconds() {
    return run.clock().seconds();
  }

  /** The phases that this kind of problem has. */
  public List<Phase> phases() {
    return run.phases();
  }

  /** The wall-clock time spent in the phase, as the solving thread sees it. */
  public double seconds(Phase phase) {
    return run.clock().seconds(phase);
  }

  /** The phase's fraction of {@link #seconds()}. The shares sum to 1. */
  public double share(Phase phase) {
    return seconds() > 0 ? seconds(phase) / seconds() : phase == Phase.OTHER ? 1 : 0;
  }

  /** How often the phase was begun; 0 if it is not one of {@link #phases}. */
  public long calls(Phase phase) {
    return run.clock().calls(phase);
  }

  /** Internal: how often the phase clock was read. */
  public long phaseSwitches() {
    return run.clock().switches();
  }

  /** The bytes that the phase allocated, if {@link SolveOptions#withInstruments} asked for them. */
  public long bytes(Phase phase) {
    return run.clock().bytes(phase);
  }
}
