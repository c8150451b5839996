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

  public long iterations() {
    return iterations;
  }

  public long descentSteps() {
    return run.descentSteps();
  }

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

  public double seconds(Phase phase) {
    return run.clock().seconds(phase);
  }

  /** The phase's fraction of {@link #seconds()}. The shares sum to 1. */
  public double share(Phase phase) {
    return seconds() > 0 ? seconds(phase) / seconds() : phase == Phase.OTHER ? 1 : 0;
  }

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
