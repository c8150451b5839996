package io.dualflow.oracle.internal.machine;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The one vector shape of a JVM. Load this class only when {@link Vectors#available} is true. */
public final class Species {
  /**
   * The processor's widest vector, unless {@code -Ddualflow.vectorBits} names another. C2 emits
   * vector instructions only for a species that it finds in a constant.
   */
  public static final VectorSpecies<Double> DOUBLES =
      VectorSpecies.of(
          double.class,
          VectorShape.forBitSize(
              Integer.getInteger(
                  "dualflow.vectorBits", DoubleVector.SPECIES_PREFERRED.vectorBitSize())));

  private Species() {}

  static int bits() {
    return DOUBLES.vectorBitSize();
  }
}
