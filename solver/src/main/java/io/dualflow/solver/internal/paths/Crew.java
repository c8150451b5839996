package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.machine.WorkerPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * The threads of a pool that one store keeps busy. It looks at no limit, since the best flows'
 * paths are copied after one too. Allocates nothing; one thread calls it.
 */
final class Crew {
  static final Crew ALONE = new Crew(new WorkerPool(1), 1);

  final int size;

  private final WorkerPool pool;
  private final AtomicInteger nextItem = new AtomicInteger();
  private final IntConsumer runIfMember = this::runIfMember;
  private final IntConsumer takeItems = this::takeItems;
  private IntConsumer task = worker -> {};
  private int itemCount;

  Crew(WorkerPool pool, int mostThreads) {
    this.pool = pool;
    size = Math.max(1, Math.min(pool.size(), mostThreads));
  }

  /** Calls the task once with each member's number. */
  void run(IntConsumer newTask) {
    if (size == 1) {
      newTask.accept(0);
    } else {
      task = newTask;
      pool.runToEnd(runIfMember);
    }
  }

  /** Calls the task once with each item's number, on whichever thread is free. */
  void forEach(int count, IntConsumer newTask) {
    if (size == 1) {
      for (int item = 0; item < count; item++) {
        newTask.accept(item);
      }
    } else {
      task = newTask;
      itemCount = count;
      nextItem.set(0);
      pool.runToEnd(takeItems);
    }
  }

  private void runIfMember(int worker) {
    if (worker < size) {
      task.accept(worker);
    }
  }

  private void takeItems(int worker) {
    for (int item = nextItem.getAndIncrement();
        item < itemCount;
        item = nextItem.getAndIncrement()) {
      task.accept(item);
    }
  }
}
