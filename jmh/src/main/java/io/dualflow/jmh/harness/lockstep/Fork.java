package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.fork.Arrival;
import io.dualflow.jmh.harness.fork.Channel;
import io.dualflow.jmh.harness.fork.Lap;
import io.dualflow.jmh.harness.fork.Order;
import io.dualflow.jmh.harness.fork.Turn;
import io.dualflow.jmh.harness.fork.Turnstile;
import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.jmhjson.JmhJson;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.launch.JmhLog;
import io.dualflow.jmh.harness.text.Formats;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One live fork, as the gate sees it. Every wait for it has a limit. */
final class Fork implements AutoCloseable {
  /** How long a fork that has thrown gets to say so. */
  private static final long LAST_WORDS_MILLIS = 3000;

  private final HostProcess host;
  private final ForkPlan plan;
  private final boolean isBase;
  private final long patienceNanos;
  private final Path results;
  private final Path log;
  private final ServerSocket server;
  private final CompletableFuture<String> ended;
  private @Nullable Channel channel;
  private long askedAt = System.nanoTime();
  private long longestSilence;

  Fork(HostProcess host, boolean isBase, ForkPlan plan, double patienceSeconds) {
    this.host = host;
    this.plan = plan;
    this.isBase = isBase;
    patienceNanos = (long) (Math.min(patienceSeconds, 1e6) * 1e9);
    results = host.scratch().resolve("results.json");
    log = host.scratch().resolve("jmh.log");
    try {
      Files.deleteIfExists(results);
      Files.deleteIfExists(log);
      server = HostProcess.listen();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> flags = new ArrayList<>(plan.flags());
    flags.add("-D" + Turnstile.PORT + "=" + server.getLocalPort());
    // A crash must leave no file in the user's project. A later flag of theirs wins.
    flags.add(0, "-XX:ErrorFile=" + host.scratch().resolve("crash.log"));
    // JMH would wait 30 s for a thread that the benchmark leaves running.
    flags.addAll(0, List.of("-Djmh.shutdownTimeout=1", "-Djmh.shutdownTimeout.step=1"));
    ended =
        host.submit(
            new Order(
                plan.subject().row().benchmark(),
                plan.subject().mode(),
                plan.subject().row().params(),
                flags,
                plan.options(),
                plan.profilers(),
                results.toString(),
                log.toString()));
  }

  Arrival awaitArrival() throws ForkFailure {
    try {
      channel = HostProcess.accept(server, () -> !ended.isDone(), askedAt + patienceNanos);
    } catch (IOException e) {
      throw failure(e);
    }
    return await(Arrival.class);
  }

  void give(Turn turn) throws ForkFailure {
    askedAt = System.nanoTime();
    try {
      Objects.requireNonNull(channel).send(turn);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  Lap awaitLap() throws ForkFailure {
    return await(Lap.class);
  }

  private <T> T await(Class<T> type) throws ForkFailure {
    try {
      Objects.requireNonNull(channel).setPatience(millisLeft());
      T message = channel.receive(type);
      longestSilence = Math.max(longestSilence, System.nanoTime() - askedAt);
      return message;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private long millisLeft() {
    return TimeUnit.NANOSECONDS.toMillis(askedAt + patienceNanos - System.nanoTime());
  }

  /** JMH's result, after the last turn. */
  Score awaitEnd() throws ForkFailure {
    askedAt = System.nanoTime();
    String error = endWithin(millisLeft());
    longestSilence = Math.max(longestSilence, System.nanoTime() - askedAt);
    if (error == null) {
      throw new ForkFailure(isBase, hang() + " after its last turn");
    }
    if (!error.isEmpty()) {
      throw new ForkFailure(isBase, JmhLog.cause(Disk.textOrNothing(log), error));
    }
    List<Score> scores = JmhJson.read(results);
    if (scores.isEmpty()) {
      throw new ForkFailure(isBase, JmhLog.cause(Disk.textOrNothing(log), "JMH gave no result"));
    }
    return scores.get(0);
  }

  private @Nullable String endWithin(long millis) {
    return ended.copy().completeOnTimeout(null, millis, TimeUnit.MILLISECONDS).join();
  }

  private ForkFailure failure(IOException cause) {
    if (cause instanceof SocketTimeoutException) {
      // One thread may have thrown while another waits for it.
      return new ForkFailure(
          isBase,
          JmhLog.cause(Disk.textOrNothing(log), hang() + "; raise --budget if it is only slow"));
    }
    String error = Objects.requireNonNullElse(endWithin(LAST_WORDS_MILLIS), "");
    return new ForkFailure(
        isBase,
        JmhLog.cause(Disk.textOrNothing(log), error.isEmpty() ? "the fork ended early" : error));
  }

  private String hang() {
    return Formats.format(
        "the fork hung: it gave no sign for %.0f s", (double) patienceNanos / 1e9);
  }

  ForkFailure failure(String cause) {
    return new ForkFailure(isBase, cause);
  }

  /** The JVM flags that shape the measurement. */
  List<String> flags() {
    return Stream.concat(SteadyingFlags.inherited(System.getenv()).stream(), plan.flags().stream())
        .toList();
  }

  double longestSilence() {
    return (double) longestSilence / 1e9;
  }

  /** Ends the fork if it still lives, so that its host is free for the next. */
  @Override
  public void close() {
    for (int tries = 0; tries < 100 && !ended.isDone(); tries++) {
      host.killForks();
      endWithin(100);
    }
    try (server) {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
