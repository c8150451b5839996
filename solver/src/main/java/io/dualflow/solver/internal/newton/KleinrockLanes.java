package io.dualflow.solver.internal.newton;

import io.dualflow.solver.cost.ArcCosts;
import java.util.function.Consumer;
import jdk.incubator.vector.DoubleVector;

/** Kleinrock's delay in vector code. Allocates nothing once compiled; one thread. */
final class KleinrockLanes extends CostLanes {
  private final double[] capacity;
  private final Consumer<ArcBlocks> expandAll = this::expandAll;
  private final Consumer<ArcBlocks> conjugateAll = this::conjugateAll;

  KleinrockLanes(ArcCosts costs) {
    capacity = table(costs, costs::flowLimit);
  }

  @Override
  void expand(ArcBlocks blocks) {
    blocks.pass(expandAll);
  }

  private void expandAll(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      DoubleVector limit = DoubleVector.fromArray(SPECIES, capacity, block);
      DoubleVector flow = DoubleVector.fromArray(SPECIES, at.flow, block);
      DoubleVector inverse = DoubleVector.broadcast(SPECIES, 1.0).div(limit.sub(flow));
      DoubleVector slope = limit.mul(inverse).mul(inverse);
      flow.mul(inverse).intoArray(at.value, block);
      slope.intoArray(at.slope, block);
      slope.add(slope).mul(inverse).intoArray(at.curvature, block);
    }
  }

  @Override
  void conjugate(ArcBlocks blocks) {
    blocks.pass(conjugateAll);
  }

  private void conjugateAll(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      DoubleVector price = DoubleVector.fromArray(SPECIES, prices, block);
      DoubleVector excess =
          DoubleVector.fromArray(SPECIES, capacity, block).mul(price).sqrt().sub(1.0);
      excess.mul(excess).intoArray(conjugates, block);
    }
  }
}
