package io.dualflow.solver.internal.newton;

import io.dualflow.solver.cost.BprCosts;
import java.util.function.Consumer;
import jdk.incubator.vector.DoubleVector;

/**
 * BPR costs in vector code: products and square roots for the usual power, else exp and log.
 * Allocates nothing once compiled; one thread.
 */
final class BprLanes extends CostLanes {
  private static final int STEP = SPECIES.length();

  private final double[] base;
  private final double[] scale;
  private final double[] inverseScale;
  private final double[] inverseCapacity;
  private final double[] power;
  private final double[] integralFactor;
  private final double[] conjugateFactor;
  private final boolean[] hasUnusualPower;

  /** Ratios, which are then raised in place. */
  private final double[] raised;

  private final VectorPower toPower;
  private final VectorPower toRoot;
  private final ArcBlocks unusual = new ArcBlocks();
  private final Consumer<ArcBlocks> startExpansion = this::startExpansion;
  private final Consumer<ArcBlocks> finishExpansion = this::finishExpansion;
  private final Consumer<ArcBlocks> startConjugate = this::startConjugate;
  private final Consumer<ArcBlocks> finishConjugate = this::finishConjugate;

  BprLanes(BprCosts costs) {
    base = table(costs, costs::minimumPrice);
    scale = table(costs, costs::scale);
    inverseScale = table(costs, arc -> costs.isLinear(arc) ? 0 : 1 / costs.scale(arc));
    inverseCapacity = table(costs, arc -> 1 / costs.capacity(arc));
    power = table(costs, costs::power);
    raised = new double[power.length];
    toPower = new VectorPower(raised, power);
    toRoot = new VectorPower(raised, table(costs, arc -> 1 / costs.power(arc)));
    integralFactor = table(costs, arc -> 1 / (costs.power(arc) + 1));
    conjugateFactor =
        table(costs, arc -> costs.capacity(arc) * costs.power(arc) / (costs.power(arc) + 1));
    hasUnusualPower = new boolean[costs.arcCount() / STEP + 1];
    for (int arc = 0; arc < costs.arcCount(); arc++) {
      hasUnusualPower[arc / STEP] |= costs.power(arc) != BprCosts.USUAL_POWER;
    }
  }

  @Override
  void expand(ArcBlocks blocks) {
    unusual.clear();
    blocks.pass(startExpansion);
    toPower.raise(unusual);
    blocks.pass(finishExpansion);
  }

  private void startExpansion(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      DoubleVector ratio =
          DoubleVector.fromArray(SPECIES, at.flow, block)
              .mul(DoubleVector.fromArray(SPECIES, inverseCapacity, block));
      if (hasUnusualPower[block / STEP]) {
        ratio.intoArray(raised, block);
        unusual.add(block);
      } else {
        DoubleVector square = ratio.mul(ratio);
        square.mul(square).intoArray(raised, block);
      }
    }
  }

  private void finishExpansion(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      DoubleVector flow = DoubleVector.fromArray(SPECIES, at.flow, block);
      DoubleVector floor = DoubleVector.fromArray(SPECIES, base, block);
      DoubleVector delay =
          DoubleVector.fromArray(SPECIES, raised, block)
              .mul(DoubleVector.fromArray(SPECIES, scale, block));
      delay
          .mul(DoubleVector.fromArray(SPECIES, integralFactor, block))
          .add(floor)
          .mul(flow)
          .intoArray(at.value, block);
      delay.add(floor).intoArray(at.slope, block);
      delay
          .mul(DoubleVector.fromArray(SPECIES, power, block))
          .div(flow)
          .intoArray(at.curvature, block);
    }
  }

  @Override
  void conjugate(ArcBlocks blocks) {
    unusual.clear();
    blocks.pass(startConjugate);
    toRoot.raise(unusual);
    blocks.pass(finishConjugate);
  }

  private void startConjugate(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      DoubleVector delay =
          DoubleVector.fromArray(SPECIES, prices, block)
              .sub(DoubleVector.fromArray(SPECIES, base, block));
      delay
          .mul(DoubleVector.fromArray(SPECIES, conjugateFactor, block))
          .intoArray(conjugates, block);
      DoubleVector ratio = delay.mul(DoubleVector.fromArray(SPECIES, inverseScale, block));
      if (hasUnusualPower[block / STEP]) {
        ratio.intoArray(raised, block);
        unusual.add(block);
      } else {
        ratio.sqrt().sqrt().intoArray(raised, block);
      }
    }
  }

  private void finishConjugate(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      DoubleVector.fromArray(SPECIES, conjugates, block)
          .mul(DoubleVector.fromArray(SPECIES, raised, block))
          .intoArray(conjugates, block);
    }
  }
}
