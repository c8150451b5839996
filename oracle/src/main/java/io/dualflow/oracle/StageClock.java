package io.dualflow.oracle;

/** Splits an oracle's time into stages, as the calling thread sees them. Allocates nothing. */
public final class StageClock {
  /** Ignores every call, so that an oracle nobody is timing reads no clock. */
  public static final StageClock OFF = new StageClock(false);

  /** The parts of an oracle call. */
  public enum Stage {
    /** Preparing the new lengths for the searches. */
    CUSTOMIZATION,
    /** Finding distances. */
    SEARCH,
    /** Putting demand on the paths found. */
    LOADING
  }

  private final boolean running;
  private final long[] nanos = new long[Stage.values().length];
  private long mark;

  /** Makes a clock that counts. */
  public StageClock() {
    this(true);
  }

  private StageClock(boolean running) {
    this.running = running;
  }

  /** Starts a lap without charging the time since the last one to any stage. */
  public void start() {
    if (running) {
      mark = System.nanoTime();
    }
  }

  /** Charges the time since the last lap to {@code stage}. */
  public void lap(Stage stage) {
    if (running) {
      long now = System.nanoTime();
      nanos[stage.ordinal()] += now - mark;
      mark = now;
    }
  }

  /** The nanoseconds charged to {@code stage} so far. */
  public long nanos(Stage stage) {
    return nanos[stage.ordinal()];
  }
}
