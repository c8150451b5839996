package org.sample;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Two chains of dependent steps, whose time is in proportion to their length. */
@State(Scope.Thread)
public class MyBenchmark {
  private int changedSteps = 2000;
  private int untouchedSteps = 3000;
  private long state = 1;

  @Benchmark
  public long changed() {
    return scramble(changedSteps);
  }

  @Benchmark
  public long untouched() {
    return scramble(untouchedSteps);
  }

  private long scramble(int steps) {
    long value = state;
    for (int i = 0; i < steps; i++) {
      value = (value ^ value >>> 29) * 0x2545F4914F6CDD1DL + i;
    }
    state = value;
    return value;
  }
}
