package io.dualflow.jmh.harness.fork;

import java.io.Serializable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * A number of iterations and their length.
 *
 * @param count {@link #OPEN} if it is not fixed, like {@code nanos}
 */
public record Schedule(int count, long nanos) implements Serializable {
  public static final int OPEN = -1;

  public static Schedule of(
      org.openjdk.jmh.util.Optional<Integer> count, org.openjdk.jmh.util.Optional<TimeValue> time) {
    return new Schedule(
        count.orElse(OPEN), time.hasValue() ? time.get().convertTo(TimeUnit.NANOSECONDS) : OPEN);
  }

  /** Takes what this schedule leaves open from another. */
  public Schedule orElse(Schedule other) {
    return new Schedule(count == OPEN ? other.count : count, nanos == OPEN ? other.nanos : nanos);
  }

  public boolean isAllOpen() {
    return count == OPEN && nanos == OPEN;
  }

  public double seconds() {
    return count * (double) nanos / 1e9;
  }
}
