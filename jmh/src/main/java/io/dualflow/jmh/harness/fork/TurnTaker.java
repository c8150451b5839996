package io.dualflow.jmh.harness.fork;

import java.io.IOException;
import java.io.UncheckedIOException;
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
 * Holds a fork between iterations until the harness gives it a {@link Turn}, and reports how each
 * went. It is a profiler because JMH calls those there, in any project's jar.
 *
 * <p>JMH fixes an iteration's length and starts its timeout before {@link #beforeIteration}. The
 * wait for the first turn is therefore in the constructor, and that for each later one at the end
 * of the iteration before. The first turn must agree with the fork's options.
 */
public final class TurnTaker implements InternalProfiler {
  /** The property that gives a fork the harness's port. */
  public static final String PORT = "dualflow.lockstep.port";

  /** The property that lets the turns set the iterations, in place of the fork's options. */
  public static final String STEERED = "dualflow.lockstep.steered";

  /** Null in the host, which makes an instance of each profiler only to check it. */
  private final @Nullable Session session = Integer.getInteger(PORT) == null ? null : new Session();

  @Override
  public String getDescription() {
    return "takes turns with other forks";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    Objects.requireNonNull(session).begin(benchmark, iteration);
  }

  @Override
  public Collection<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    Objects.requireNonNull(session).end(benchmark, result);
    return List.of();
  }

  /** The fork's side of its exchange with the harness. */
  private static final class Session {
    private final Meter meter;
    private final @Nullable Iterations iterations =
        Boolean.getBoolean(STEERED) ? Iterations.ifPermitted() : null;
    private final Channel harness;
    private final Watchdog watchdog;
    private Turn turn;
    private int warmups;
    private int measurements;

    Session() {
      try {
        harness = Channel.to(Integer.getInteger(PORT));
        watchdog = Watchdog.start(harness);
        meter = new Meter(watchdog.thread());
        harness.send(
            new Arrival(
                ProcessHandle.current().pid(), Boolean.getBoolean(STEERED) && iterations == null));
        turn = nextTurn();
      } catch (IOException e) {
        throw harnessIsGone(e);
      }
    }

    void begin(BenchmarkParams benchmark, IterationParams iteration) {
      watchdog.watch(benchmark, iteration);
      meter.start();
    }

    void end(BenchmarkParams benchmark, IterationResult result) {
      TurnResult measured = meter.stop(benchmark, result);
      watchdog.rest();
      if (result.getRawPrimaryResults().size() < benchmark.getThreads()) {
        // A thread has thrown. JMH goes on to report that, and to end the fork.
        return;
      }
      try {
        harness.send(measured);
        if (turn.last()) {
          return;
        }
        turn = nextTurn();
        if (iterations != null) {
          // JMH goes on while the count is ahead of the iterations that it has run.
          iterations.set(benchmark.getWarmup(), warmups, turn.nanos());
          iterations.set(
              benchmark.getMeasurement(),
              turn.last() ? measurements : measurements + 1,
              turn.nanos());
        }
      } catch (IOException e) {
        throw harnessIsGone(e);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException("this JMH's iterations cannot be steered", e);
      }
    }

    private Turn nextTurn() throws IOException {
      Turn next = harness.receive(Turn.class);
      warmups += next.warming() ? 1 : 0;
      measurements += next.warming() ? 0 : 1;
      return next;
    }

    private static UncheckedIOException harnessIsGone(IOException cause) {
      Runtime.getRuntime().halt(1);
      return new UncheckedIOException(cause);
    }
  }
}
