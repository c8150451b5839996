package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.solver.internal.method.volume.Volume;
import io.dualflow.solver.internal.steiner.Snapshot;
import org.openjdk.jmh.annotations.Param;

/** What the Steiner benchmarks share: an instance, and a check on trees by separate code. */
public abstract class SteinerSuite extends Suite {
  private static final int ITERATIONS = 200;

  @Param(Workloads.STEINER)
  public String instance;

  final Snapshot snapshot() {
    return Snapshot.after(ITERATIONS, Workloads.steiner(instance), Volume.VA);
  }
}
