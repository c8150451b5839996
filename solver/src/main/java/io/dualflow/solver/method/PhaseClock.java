package io.dualflow.solver.method;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Charges every nanosecond of a solve to one phase, and optionally every byte allocated. A switch
 * of phase reads the clock once and allocates nothing.
 */
public final class PhaseClock {
  private static final int PHASES = Phase.values().length;

  private final long[] nanos = new long[PHASES];
  private final long[] calls = new long[PHASES];
  private final long[] bytes = new long[PHASES];
  private final @Nullable LongSupplier allocatedBytes;
  private final LongConsumer guard;
  private Phase current = Phase.OTHER;
  private long started;
  private long mark;
  private long byteMark;
  private long switches;

  /**
   * {@code allocatedBytes} gives the running total of the bytes allocated, if they are to count.
   */
  public PhaseClock(@Nullable LongSupplier allocatedBytes) {
    this(allocatedBytes, now -> {});
  }

  /**
   * A clock that asks {@code guard} before each phase begins, with the current {@link
   * System#nanoTime}. The guard refuses by throwing.
   */
  public PhaseClock(@Nullable LongSupplier allocatedBytes, LongConsumer guard) {
    this.allocatedBytes = allocatedBytes;
    this.guard = guard;
    restart();
  }

  /**
   * What {@link #enter} asks. In a solve it throws an unchecked exception once a limit ends the
   * iteration; let that pass. A long phase keeps to the limits by calling {@code
   * guard().accept(System.nanoTime())} now and then.
   */
  public LongConsumer guard() {
    return guard;
  }

  /** Forgets all that was counted. */
  public void restart() {
    Arrays.fill(nanos, 0);
    Arrays.fill(calls, 0);
    Arrays.fill(bytes, 0);
    switches = 0;
    byteMark = allocatedBytes == null ? 0 : allocatedBytes.getAsLong();
    started = System.nanoTime();
    mark = started;
  }

  /** Begins a call of {@code phase}, unless the {@link #guard} throws. */
  public void enter(Phase phase) {
    resume(phase);
    guard.accept(mark);
    calls[phase.ordinal()]++;
  }

  /** Switches to {@code phase} without counting a call. */
  public void resume(Phase phase) {
    long now = System.nanoTime();
    nanos[current.ordinal()] += now - mark;
    mark = now;
    if (allocatedBytes != null) {
      long total = allocatedBytes.getAsLong();
      bytes[current.ordinal()] += total - byteMark;
      byteMark = total;
    }
    current = phase;
    switches++;
  }

  /** Goes back to {@link Phase#OTHER}. */
  public void leave() {
    resume(Phase.OTHER);
  }

  /** The time from the start to the last switch, which is the sum over all phases. */
  public double seconds() {
    return (double) (mark - started) / 1e9;
  }

  /** The wall-clock time charged to the phase up to the last switch. */
  public double seconds(Phase phase) {
    return (double) nanos[phase.ordinal()] / 1e9;
  }

  /** How often the clock was read. */
  public long switches() {
    return switches;
  }

  /** How often {@link #enter} began the phase. */
  public long calls(Phase phase) {
    return calls[phase.ordinal()];
  }

  /** The bytes allocated in the phase up to the last switch; 0 if they are not counted. */
  public long bytes(Phase phase) {
    return bytes[phase.ordinal()];
  }
}
