package org.sample;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Rivals whose times are known from below, and so tell which row is which. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class Sleeps {
  @Param({"1", "3"})
  public int millis;

  @Benchmark
  public void once() throws InterruptedException {
    TimeUnit.MILLISECONDS.sleep(millis * Long.getLong("sample.factor", 1));
  }

  @Benchmark
  public long[] tenfold() throws InterruptedException {
    TimeUnit.MILLISECONDS.sleep(10L * millis);
    return new long[100];
  }

  @Benchmark
  public void broken() {
    throw new IllegalStateException("out of order");
  }
}
