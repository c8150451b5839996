package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.oracle.internal.machine.VectorSwitch;
import io.dualflow.oracle.internal.machine.Vectors;
import io.dualflow.oracle.internal.machine.WorkerPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * The two passes over all blocks, a level at a time. Each shortcut gets its offers in one order,
 * whoever makes them, so the result does not depend on the workers. Allocates nothing; one thread
 * calls it.
 */
final class BlockSchedule {
  /** A level with less {@link Block#work} does not pay for waking the workers. */
  private static final long WORK_TO_SHARE = 8_000;

  /** Vector code saves about this long on a unit of {@link Block#work}, once it is compiled. */
  private static final long NANOS_PER_WORK = 20;

  private static final long BREAK_EVEN_NANOS = 400_000_000;

  private final Blocks blocks;
  private final WorkerPool pool;
  private final BlockWorker[] workers;
  private final boolean[] isShared;
  private final AtomicInteger nextBlock = new AtomicInteger();
  private final IntConsumer customizePivots = this::customizePivots;
  private final IntConsumer customizeRims = this::customizeRims;
  private final IntConsumer pruneShare = this::pruneShare;
  private final VectorSwitch vectorSwitch;
  private long totalWork;
  private int levelStart;
  private int levelEnd;

  BlockSchedule(Hierarchy hierarchy, Shortcuts shortcuts, WorkerPool pool, VectorPolicy vectors) {
    this.pool = pool;
    blocks = new Blocks(hierarchy, pool.stop());
    workers = new BlockWorker[pool.size()];
    for (int worker = 0; worker < workers.length; worker++) {
      workers[worker] = new BlockWorker(shortcuts, blocks.largestSize);
    }
    isShared = new boolean[blocks.levelCount()];
    for (int level = 0; level < isShared.length; level++) {
      long work = 0;
      for (int i = blocks.firstOfLevel[level]; i < blocks.firstOfLevel[level + 1]; i++) {
        work += blocks.all[i].work();
      }
      isShared[level] = workers.length > 1 && work >= WORK_TO_SHARE;
      totalWork += work;
    }
    vectorSwitch = new VectorSwitch(vectors.isDeferred() ? BREAK_EVEN_NANOS : 0);
    if (!vectors.isDeferred() && Vectors.available()) {
      startOnVectors();
    }
  }

  private void startOnVectors() {
    for (BlockWorker worker : workers) {
      worker.startOnVectors();
    }
  }

  void customize() {
    if (vectorSwitch.isDueAfter(NANOS_PER_WORK * totalWork)) {
      startOnVectors();
    }
    for (int level = blocks.levelCount() - 1; level >= 0; level--) {
      enter(level);
      if (isShared[level]) {
        pool.run(customizePivots);
        pool.run(customizeRims);
      } else {
        for (int i = levelStart; i < levelEnd; i++) {
          workers[0].customizePivots(blocks.all[i]);
          customizeRim(blocks.all[i], 0, 1);
        }
      }
    }
  }

  void prune() {
    for (int level = 0; level < blocks.levelCount(); level++) {
      enter(level);
      if (isShared[level] && levelEnd - levelStart > 1) {
        pool.run(pruneShare);
      } else {
        pruneShare(0);
      }
    }
  }

  private void enter(int level) {
    pool.stop().check();
    levelStart = blocks.firstOfLevel[level];
    levelEnd = blocks.firstOfLevel[level + 1];
    nextBlock.set(levelStart);
  }

  private void customizePivots(int worker) {
    for (int i = nextBlock.getAndIncrement(); i < levelEnd; i = nextBlock.getAndIncrement()) {
      workers[worker].customizePivots(blocks.all[i]);
    }
  }

  /** Rims overlap, so each of their nodes has one worker for all blocks. */
  private void customizeRims(int worker) {
    for (int i = levelStart; i < levelEnd; i++) {
      workers[worker].readPivots(blocks.all[i]);
      customizeRim(blocks.all[i], worker, workers.length);
    }
  }

  private void customizeRim(Block block, int worker, int shares) {
    for (int i = block.pivots; i < block.nodes.length - 1; i++) {
      if (block.nodes[i] % shares == worker) {
        workers[worker].customizeRow(block, i);
      }
    }
  }

  private void pruneShare(int worker) {
    for (int i = nextBlock.getAndIncrement(); i < levelEnd; i = nextBlock.getAndIncrement()) {
      workers[worker].prune(blocks.all[i]);
    }
  }
}
