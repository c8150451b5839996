package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.oracle.internal.machine.VectorSwitch;
import io.dualflow.oracle.internal.machine.Vectors;
import io.dualflow.oracle.internal.machine.WorkerPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * The two passes over all fronts, a level at a time. Each shortcut gets its offers in one order,
 * whoever makes them, so the result does not depend on the workers. Allocates nothing; one thread
 * calls it.
 */
final class FrontSchedule {
  /** A level with less {@link Front#work} does not pay for waking the workers. */
  private static final long WORK_TO_SHARE = 8_000;

  /** Vector code saves about this long on a unit of {@link Front#work}, once it is compiled. */
  private static final long NANOS_PER_WORK = 20;

  private static final long BREAK_EVEN_NANOS = 400_000_000;

  private final Fronts fronts;
  private final WorkerPool pool;
  private final FrontWorker[] workers;
  private final boolean[] isShared;
  private final AtomicInteger nextFront = new AtomicInteger();
  private final IntConsumer customizePivots = this::customizePivots;
  private final IntConsumer customizeRims = this::customizeRims;
  private final IntConsumer pruneShare = this::pruneShare;
  private final VectorSwitch vectorSwitch;
  private final long workPerPass;
  private int levelStart;
  private int levelEnd;

  FrontSchedule(Hierarchy hierarchy, Shortcuts shortcuts, WorkerPool pool, VectorPolicy vectors) {
    this.pool = pool;
    fronts = new Fronts(hierarchy, pool.stop());
    workers = new FrontWorker[pool.size()];
    for (int worker = 0; worker < workers.length; worker++) {
      workers[worker] = new FrontWorker(shortcuts, fronts.largestSize);
    }
    isShared = new boolean[fronts.levelCount()];
    long totalWork = 0;
    for (int level = 0; level < isShared.length; level++) {
      long work = 0;
      for (int i = fronts.firstOfLevel[level]; i < fronts.firstOfLevel[level + 1]; i++) {
        work += fronts.all[i].work();
      }
      isShared[level] = workers.length > 1 && work >= WORK_TO_SHARE;
      totalWork += work;
    }
    workPerPass = totalWork;
    vectorSwitch = vectors.switchAfter(vectors.isDeferred() ? BREAK_EVEN_NANOS : 0);
    if (!vectors.isDeferred() && Vectors.available()) {
      startOnVectors();
    }
  }

  private void startOnVectors() {
    for (FrontWorker worker : workers) {
      worker.startOnVectors();
    }
  }

  void customize() {
    if (vectorSwitch.isDueAfter(NANOS_PER_WORK * workPerPass)) {
      startOnVectors();
    }
    for (int level = fronts.levelCount() - 1; level >= 0; level--) {
      enter(level);
      if (isShared[level]) {
        shareFronts(customizePivots, level);
        pool.run(customizeRims);
      } else {
        for (int i = levelStart; i < levelEnd; i++) {
          workers[0].customizePivots(fronts.all[i]);
          customizeRim(fronts.all[i], 0, 1);
        }
      }
    }
  }

  void prune() {
    for (int level = 0; level < fronts.levelCount(); level++) {
      enter(level);
      shareFronts(pruneShare, level);
    }
  }

  /** A lone front keeps only one worker busy, and must not count as shared time. */
  private void shareFronts(IntConsumer task, int level) {
    if (isShared[level] && levelEnd - levelStart > 1) {
      pool.run(task);
    } else {
      task.accept(0);
    }
  }

  private void enter(int level) {
    pool.stop().check();
    levelStart = fronts.firstOfLevel[level];
    levelEnd = fronts.firstOfLevel[level + 1];
    nextFront.set(levelStart);
  }

  private void customizePivots(int worker) {
    for (int i = nextFront.getAndIncrement(); i < levelEnd; i = nextFront.getAndIncrement()) {
      workers[worker].customizePivots(fronts.all[i]);
    }
  }

  /** Rims overlap, so each of their nodes has one worker for all fronts. */
  private void customizeRims(int worker) {
    for (int i = levelStart; i < levelEnd; i++) {
      workers[worker].readPivots(fronts.all[i]);
      customizeRim(fronts.all[i], worker, workers.length);
    }
  }

  private void customizeRim(Front front, int worker, int shares) {
    for (int i = front.pivots; i < front.nodes.length - 1; i++) {
      if (front.nodes[i] % shares == worker) {
        workers[worker].customizeRow(front, i);
      }
    }
  }

  private void pruneShare(int worker) {
    for (int i = nextFront.getAndIncrement(); i < levelEnd; i = nextFront.getAndIncrement()) {
      workers[worker].prune(fronts.all[i]);
    }
  }
}
