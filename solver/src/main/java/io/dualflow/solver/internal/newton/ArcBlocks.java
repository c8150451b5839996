package io.dualflow.solver.internal.newton;

import java.util.function.Consumer;

/**
 * A list of blocks of arcs, each named by its first arc. Allocates nothing; one thread.
 *
 * <p>Every stage of vector code runs through {@link #pass}. C2 sees too many targets there to
 * inline any, and so compiles each stage alone. Inlined together they would pass its limit on a
 * method's size, beyond which it boxes vectors.
 */
final class ArcBlocks {
  /** The arcs that go through all rounds together; their state fits in the first-level cache. */
  static final int CHUNK = 128;

  private final int[] firstArcs = new int[CHUNK / CostLanes.SPECIES.length()];
  private int count;

  void clear() {
    count = 0;
  }

  int size() {
    return count;
  }

  int get(int index) {
    return firstArcs[index];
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
  void pass(Consumer<ArcBlocks> stage) {
    if (count > 0) {
      stage.accept(this);
    }
  }
}
