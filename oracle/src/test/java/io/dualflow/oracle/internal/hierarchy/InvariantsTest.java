package io.dualflow.oracle.internal.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualflow.oracle.internal.machine.StopSignal;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class InvariantsTest {
  private final Ring ring = new Ring();
  private final Hierarchy hierarchy = ring.hierarchy;

  @Test
  void testsRunWithAssertsOn() {
    assertThat(Invariants.class.desiredAssertionStatus()).isTrue();
  }

  @Test
  void edgeOutOfOrderTrips() {
    hierarchy.upperEnd[1] = 1;
    assertTrips(() -> Invariants.hold(hierarchy), "edges do not ascend at 0");
  }

  @Test
  void depthBeyondTheHeightTrips() {
    hierarchy.depth[0] = hierarchy.height;
    assertTrips(() -> Invariants.hold(hierarchy), "wrong depth at 0");
  }

  @Test
  void triangleWithAForeignSideTrips() {
    Triangles triangles = new Triangles(hierarchy, 1, StopSignal.NEVER);
    triangles.sides[1] = triangles.sides[4];
    assertTrips(() -> Invariants.hold(triangles, hierarchy, 1), "not a triangle");
  }

  @Test
  void shortcutOfAnotherArcTrips() {
    hierarchy.shortcutOfArc[0] = 0;
    assertTrips(() -> Invariants.hold(ring.metric, hierarchy), "another's arc");
  }

  @Test
  void batchWithoutItsStopperTrips() {
    ring.batches.entryCell[2] = 0;
    assertTrips(() -> Invariants.hold(ring.batches, hierarchy), "no stopper");
  }

  @Test
  void rowsOfAnotherWidthTripWhenTheyAreMade() {
    Batches narrow = new Batches(hierarchy, ring.split, ring.demand, 2, StopSignal.NEVER);
    assertTrips(() -> VectorLanes.create(hierarchy, narrow, ring.up, ring.down), "another width");
  }

  @Test
  void shortcutToARowPastTheLabelsTrips() {
    ring.down.upper[0] = hierarchy.nodeCount;
    assertTrips(() -> Invariants.hold(ring.up, ring.down, hierarchy, ring.batches), "wrong ends");
  }

  @Test
  void edgeThatLeadsDownTripsBeforeAnySweep() {
    SweepSchedule sweeps =
        new SweepSchedule(hierarchy, ring.split, ring.demand, ring.metric, ring.pool, false);
    sweeps.select();
    hierarchy.upperEnd[2] = 0;
    assertTrips(sweeps::select, "not in its place");
  }

  private static void assertTrips(ThrowingCallable call, String message) {
    assertThatThrownBy(call).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }
}
