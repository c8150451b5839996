package io.dualflow.jmh.harness.fork;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Holds a fork between iterations until the gate gives it a {@link Turn}, and reports each {@link
 * Lap}. It is a profiler because JMH calls those there, in any project's jar.
 *
 * <p>JMH fixes an iteration's kind and length before {@link #beforeIteration}, so the wait for the
 * next turn is at the end of the one before. The first turn must agree with the fork's options.
 */
public final class Turnstile implements InternalProfiler {
  /** The property that gives a fork the gate's port. */
  public static final String PORT = "dualflow.gate.port";

  private @Nullable Channel gate;
  private @Nullable Meter meter;
  private Turn turn = new Turn(true, false, 0);
  private int warmups;
  private int measurements;

  @Override
  public String getDescription() {
    return "takes turns with another fork";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    if (meter == null) {
      meter = new Meter();
      try {
        gate = Channel.to(Integer.getInteger(PORT));
        gate.send(
            new Arrival(
                ProcessHandle.current().pid(),
                benchmark.getThreads(),
                benchmark.getWarmup().getCount(),
                benchmark.getMeasurement().getCount()));
        awaitTurn(gate, benchmark);
      } catch (IOException gateIsGone) {
        Runtime.getRuntime().halt(1);
      }
    }
    meter.start();
  }

  @Override
  public Collection<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    Lap lap = Objects.requireNonNull(meter).stop(benchmark, result);
    if (result.getRawPrimaryResults().size() < benchmark.getThreads()) {
      // A thread has thrown. JMH goes on to report that, and to end the fork.
      return List.of();
    }
    try {
      Objects.requireNonNull(gate).send(lap);
      if (!turn.last()) {
        awaitTurn(gate, benchmark);
      }
    } catch (IOException gateIsGone) {
      Runtime.getRuntime().halt(1);
    }
    return List.of();
  }

  private void awaitTurn(Channel channel, BenchmarkParams benchmark) throws IOException {
    turn = channel.receive(Turn.class);
    if (turn.warming()) {
      Iterations.setCount(benchmark.getWarmup(), ++warmups);
      Iterations.setTime(benchmark.getWarmup(), turn.nanos());
    } else {
      measurements++;
      Iterations.setCount(benchmark.getWarmup(), warmups);
      Iterations.setCount(
          benchmark.getMeasurement(), turn.last() ? measurements : measurements + 1);
      Iterations.setTime(benchmark.getMeasurement(), turn.nanos());
    }
  }
}
