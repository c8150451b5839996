package io.dualflow.oracle.internal.machine;

import java.util.function.BooleanSupplier;

/**
 * Lets a limit cut a long step short. A step that ends within the patience is left alone, so a
 * small solve stops only between iterations, and repeats exactly.
 *
 * <p>Any thread may poll, but only the one that made the signal asks whether a stop is wanted.
 * Allocates nothing until it throws.
 */
public final class StopSignal {
  /** Never due, and reads no clock. */
  public static final StopSignal NEVER = new StopSignal(() -> false, Long.MAX_VALUE);

  /** Two steps in a row may each use this up, and still end within two seconds of a limit. */
  public static final long PATIENCE_NANOS = 750_000_000;

  /** Abandons a step. The objects that were at work in it may only be closed afterwards. */
  public static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Stopped() {
      super("a limit was reached", null, false, false);
    }
  }

  private final BooleanSupplier wanted;
  private final long patienceNanos;
  private final long owner = Thread.currentThread().getId();
  private long stepStart = System.nanoTime();
  private volatile boolean due;

  /** Starts the first step. */
  public StopSignal(BooleanSupplier wanted, long patienceNanos) {
    this.wanted = wanted;
    this.patienceNanos = patienceNanos;
  }

  /** Starts a step, with its own patience. */
  public void startStep() {
    stepStart = System.nanoTime();
  }

  /** Whether the step must be abandoned. Once true, it stays true. */
  public boolean isDue() {
    return patienceNanos != Long.MAX_VALUE && isDueAt(System.nanoTime());
  }

  private boolean isDueAt(long now) {
    if (!due
        && Thread.currentThread().getId() == owner
        && now - stepStart >= patienceNanos
        && wanted.getAsBoolean()) {
      due = true;
    }
    return due;
  }

  /** Like {@link #check}, for a caller that has just read {@link System#nanoTime}. */
  public void checkAt(long now) {
    if (isDueAt(now)) {
      throw new Stopped();
    }
  }

  /** Throws {@link Stopped} if the step must be abandoned. */
  public void check() {
    if (isDue()) {
      throw new Stopped();
    }
  }
}
