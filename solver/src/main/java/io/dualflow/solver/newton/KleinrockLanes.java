package io.dualflow.solver.newton;

import io.dualflow.solver.cost.ArcCosts;
import java.util.function.IntConsumer;
import jdk.incubator.vector.DoubleVector;

/** Kleinrock's delay in vector code. */
final class KleinrockLanes extends CostLanes {
  private final double[] capacity;
  private final IntConsumer expandBlock = this::expandBlock;
  private final IntConsumer conjugateBlock = this::conjugateBlock;

  KleinrockLanes(ArcCosts costs) {
    capacity = table(costs, costs::flowLimit);
  }

  @Override
  void expand(Blocks blocks) {
    blocks.forEach(expandBlock);
  }

  private void expandBlock(int block) {
    DoubleVector limit = DoubleVector.fromArray(SPECIES, capacity, block);
    DoubleVector flow = DoubleVector.fromArray(SPECIES, at.flow, block);
    DoubleVector inverse = DoubleVector.broadcast(SPECIES, 1.0).div(limit.sub(flow));
    DoubleVector slope = limit.mul(inverse).mul(inverse);
    flow.mul(inverse).intoArray(at.value, block);
    slope.intoArray(at.slope, block);
    slope.add(slope).mul(inverse).intoArray(at.curvature, block);
  }

  @Override
  void conjugate(Blocks blocks) {
    blocks.forEach(conjugateBlock);
  }

  private void conjugateBlock(int block) {
    DoubleVector price = DoubleVector.fromArray(SPECIES, prices, block);
    DoubleVector excess =
        DoubleVector.fromArray(SPECIES, capacity, block).mul(price).sqrt().sub(1.0);
    excess.mul(excess).intoArray(conjugates, block);
  }
}
