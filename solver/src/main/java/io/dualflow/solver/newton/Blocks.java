package io.dualflow.solver.newton;

import java.util.function.IntConsumer;

/**
 * A list of blocks of arcs, each named by its first arc. Allocates nothing; one thread.
 *
 * <p>Every stage of vector code runs through {@link #forEach}. C2 sees too many targets there to
 * inline any, and so compiles each stage alone. Inlined together they would pass its limit on a
 * method's size, beyond which it boxes vectors.
 */
final class Blocks {
  /** The arcs that go through all rounds together; their state fits in the first-level cache. */
  static final int CHUNK = 128;

  private final int[] firstArcs = new int[CHUNK / CostLanes.SPECIES.length()];
  private int count;

  void clear() {
    count = 0;
  }

  boolean isEmpty() {
    return count == 0;
  }

  void add(int block) {
    firstArcs[count++] = block;
  }

  /** Adds the block if it has any such lanes, without a branch. */
  void addIfAny(int block, int lanes) {
    firstArcs[count] = block;
    count += Integer.signum(lanes);
  }

  /** Keep the stage in an instance field, where C2 cannot learn its class. */
  void forEach(IntConsumer stage) {
    for (int i = 0; i < count; i++) {
      stage.accept(firstArcs[i]);
    }
  }
}
