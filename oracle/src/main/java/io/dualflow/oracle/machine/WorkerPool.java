package io.dualflow.oracle.machine;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one task on a fixed set of threads, again and again, without allocating. The caller is
 * worker 0, and only one thread may call at a time.
 */
public final class WorkerPool implements AutoCloseable {
  /** Waking a parked thread takes tens of microseconds, so a short wait is cheaper to spin out. */
  private static final long SPIN_NANOS = 200_000;

  private final Thread[] helpers;
  private final AtomicInteger unfinished = new AtomicInteger();
  private IntConsumer task = worker -> {};
  private volatile Thread caller = Thread.currentThread();
  private volatile int round;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

  public WorkerPool(int size) {
    helpers = new Thread[size - 1];
    for (int i = 0; i < helpers.length; i++) {
      int worker = i + 1;
      helpers[i] = new Thread(() -> serve(worker), "dualflow-worker-" + worker);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  public int size() {
    return helpers.length + 1;
  }

  /** Calls {@code task} once with each worker's number, and returns when all are done. */
  public void run(IntConsumer task) {
    if (helpers.length == 0) {
      task.accept(0);
      return;
    }
    if (closed) {
      throw new IllegalStateException("the pool is closed");
    }
    this.task = task;
    caller = Thread.currentThread();
    unfinished.set(helpers.length);
    int next = round + 1;
    round = next;
    wakeHelpers();
    try {
      task.accept(0);
    } finally {
      long start = System.nanoTime();
      while (unfinished.get() > 0) {
        pause(start);
      }
    }
    Throwable thrown = failure;
    if (thrown != null) {
      failure = null;
      if (thrown instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException("a worker failed: " + thrown, thrown);
    }
  }

  private void serve(int worker) {
    for (int served = 0; ; served++) {
      long start = System.nanoTime();
      while (round == served) {
        if (closed) {
          return;
        }
        pause(start);
      }
      try {
        task.accept(worker);
      } catch (RuntimeException | Error e) {
        failure = e;
      }
      if (unfinished.decrementAndGet() == 0) {
        LockSupport.unpark(caller);
      }
    }
  }

  private static void pause(long waitingSince) {
    if (System.nanoTime() - waitingSince < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      LockSupport.park();
    }
  }

  private void wakeHelpers() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  @Override
  public void close() {
    closed = true;
    wakeHelpers();
  }
}
