package io.dualflow.solver.internal.newton;

import io.dualflow.oracle.internal.machine.Species;
import java.util.Arrays;
import java.util.function.Consumer;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Powers in vector code, by polynomials for log and exp. The vector API's own {@code POW} runs lane
 * by lane and allocates on many JVMs. The relative error is about 2e-16 times the result's binary
 * exponent. Allocates nothing once compiled; one thread.
 */
final class VectorPower {
  private static final VectorSpecies<Double> SPECIES = Species.DOUBLES;
  private static final int MANTISSA_BITS = 52;
  private static final long MANTISSA = (1L << MANTISSA_BITS) - 1;
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final double TWO_TO_52 = 0x1p52;

  /** Adding this rounds to a whole number, which then stands in the lowest bits, with its bias. */
  private static final double ROUNDER = 0x1.8p52 + Double.MAX_EXPONENT;

  /** log2(m) = s * sum of LOG[i] * s^2i, where s = (m - 1) / (m + 1). */
  private static final double[] LOG = new double[11];

  /** 2^r = sum of EXP[i] * r^i. */
  private static final double[] EXP = new double[14];

  static {
    Arrays.setAll(LOG, i -> 2 / (Math.log(2) * (2 * i + 1)));
    Arrays.setAll(EXP, i -> i == 0 ? 1 : EXP[i - 1] * Math.log(2) / i);
  }

  private final double[] values;
  private final double[] exponents;
  private final Consumer<ArcBlocks> scaledLog2 = this::scaledLog2;
  private final Consumer<ArcBlocks> exp2 = this::exp2;

  VectorPower(double[] values, double[] exponents) {
    assert values.length == exponents.length : "a block is read from both arrays, unchecked";
    this.values = values;
    this.exponents = exponents;
  }

  /** Raises non-negative values, in place. Results stay between 2^-1000 and 2^1000. */
  void raise(ArcBlocks blocks) {
    blocks.pass(scaledLog2);
    blocks.pass(exp2);
  }

  private void scaledLog2(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      // The offset splits a value into 2^exponent * m, with m between sqrt(1/2) and sqrt(2).
      LongVector bits =
          DoubleVector.fromArray(SPECIES, values, block)
              .abs()
              .reinterpretAsLongs()
              .add(ONE - ROOT_HALF);
      DoubleVector exponent =
          bits.lanewise(VectorOperators.LSHR, MANTISSA_BITS)
              .or(Double.doubleToRawLongBits(TWO_TO_52))
              .reinterpretAsDoubles()
              .sub(TWO_TO_52 + Double.MAX_EXPONENT);
      DoubleVector m = bits.and(MANTISSA).add(ROOT_HALF).reinterpretAsDoubles();
      DoubleVector s = m.sub(1.0).div(m.add(1.0));
      DoubleVector square = s.mul(s);
      DoubleVector sum = DoubleVector.broadcast(SPECIES, LOG[LOG.length - 1]);
      for (int i = LOG.length - 2; i >= 0; i--) {
        sum = sum.mul(square).add(LOG[i]);
      }
      sum.mul(s)
          .add(exponent)
          .mul(DoubleVector.fromArray(SPECIES, exponents, block))
          .intoArray(values, block);
    }
  }

  private void exp2(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      DoubleVector x = DoubleVector.fromArray(SPECIES, values, block).max(-1000.0).min(1000.0);
      DoubleVector rounded = x.add(ROUNDER);
      DoubleVector rest = x.sub(rounded.sub(ROUNDER));
      DoubleVector sum = DoubleVector.broadcast(SPECIES, EXP[EXP.length - 1]);
      for (int i = EXP.length - 2; i >= 0; i--) {
        sum = sum.mul(rest).add(EXP[i]);
      }
      sum.mul(
              rounded
                  .reinterpretAsLongs()
                  .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
                  .reinterpretAsDoubles())
          .intoArray(values, block);
    }
  }
}
