package io.dualflow.oracle.internal.machine;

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

  private static final long POLL_NANOS = 20_000_000;

  private static final ThreadLocal<long[]> SHARED_NANOS =
      new ThreadLocal<>() {
        @Override
        protected long[] initialValue() {
          return new long[1];
        }
      };

  private final StopSignal stop;
  private final Thread[] helpers;
  private final AtomicInteger unfinished = new AtomicInteger();
  private IntConsumer task = worker -> {};
  private volatile Thread caller = Thread.currentThread();
  private volatile int round;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

  public WorkerPool(int size) {
    this(size, StopSignal.NEVER);
  }

  /** A pool whose tasks may leave their work undone once {@code stop} is due. */
  public WorkerPool(int size, StopSignal stop) {
    this.stop = stop;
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

  /** The signal that long tasks poll. */
  public StopSignal stop() {
    return stop;
  }

  /**
   * Calls {@code task} once with each worker's number, and returns when all are done.
   *
   * @throws StopSignal.Stopped if the signal is due, so that no one uses a half-done result
   */
  public void run(IntConsumer task) {
    runToEnd(task);
    stop.check();
  }

  /** Like {@link #run}, for a task that leaves nothing undone, so no limit voids its result. */
  public void runToEnd(IntConsumer task) {
    if (helpers.length == 0) {
      task.accept(0);
    } else {
      long start = System.nanoTime();
      share(task);
      SHARED_NANOS.get()[0] += System.nanoTime() - start;
    }
  }

  /** The nanoseconds for which the calling thread has had several threads at work, in any pool. */
  public static long sharedNanos() {
    return SHARED_NANOS.get()[0];
  }

  private void share(IntConsumer task) {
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
        if (System.nanoTime() - start < SPIN_NANOS) {
          Thread.onSpinWait();
        } else if (stop.isDue()) {
          LockSupport.park();
        } else {
          // Only this thread can raise the signal that the helpers poll.
          LockSupport.parkNanos(POLL_NANOS);
        }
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
