package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.fork.Arrival;
import io.dualflow.jmh.harness.fork.Channel;
import io.dualflow.jmh.harness.fork.InFixture;
import io.dualflow.jmh.harness.fork.Turn;
import io.dualflow.jmh.harness.fork.TurnResult;
import io.dualflow.jmh.harness.fork.TurnTaker;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.launch.HostProcess;
import io.dualflow.jmh.harness.launch.JmhRun;
import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.text.Formats;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One live fork, as the harness sees it. Every wait for it ends when its patience does. */
final class Fork implements AutoCloseable {
  /** How long a fork that has thrown gets to say so. */
  private static final long LAST_WORDS_MILLIS = 3000;

  private static final long POLL_MILLIS = 200;
  private static final long START_NANOS = 120_000_000_000L;

  private final Side side;
  private final int place;
  private final Patience patience;
  private final HostProcess host;
  private final ServerSocket server;
  private final JmhRun jmh;
  private final BlockingQueue<Object> messages = new LinkedBlockingQueue<>();
  private @Nullable Channel channel;
  private volatile long askedAt = System.nanoTime();
  private long turnNanos;

  /** Starts the fork. {@code place} is that of its side in the round. */
  Fork(Side side, int place, Pacing pacing, List<String> extraFlags, Patience patience) {
    this.side = side;
    this.place = place;
    this.patience = patience;
    host = side.build().borrowHost();
    try {
      server = HostProcess.listen();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> flags = new ArrayList<>(extraFlags);
    flags.add("-D" + TurnTaker.PORT + "=" + server.getLocalPort());
    flags.add("-D" + TurnTaker.STEERED + "=" + pacing.isSteered());
    // A crash must leave no file in the user's project.
    flags.add("-XX:ErrorFile=" + host.scratch().resolve("crash.log"));
    // JMH would wait 30 s for a thread that the benchmark leaves running.
    flags.addAll(List.of("-Djmh.shutdownTimeout=1", "-Djmh.shutdownTimeout.step=1"));
    jmh = new JmhRun(host, side, pacing.jmhOptions(), flags, List.of(TurnTaker.class.getName()));
  }

  Arrival awaitArrival() throws ForkFailure {
    try {
      Channel opened = HostProcess.accept(server, () -> !jmh.hasEnded(), askedAt + START_NANOS);
      channel = opened;
      Arrival arrival = opened.receive(Arrival.class);
      Thread reader = new Thread(() -> read(opened), "dualflow-fork");
      reader.setDaemon(true);
      reader.start();
      return arrival;
    } catch (IOException e) {
      throw endedEarly();
    }
  }

  private void read(Channel from) {
    try {
      while (true) {
        messages.add(from.receive(Object.class));
      }
    } catch (IOException e) {
      messages.add(e);
    }
  }

  void give(Turn turn) throws ForkFailure {
    askedAt = System.nanoTime();
    turnNanos = turn.nanos();
    try {
      Objects.requireNonNull(channel).send(turn);
    } catch (IOException e) {
      throw endedEarly();
    }
  }

  TurnResult awaitResult() throws ForkFailure {
    long lastSign = askedAt;
    while (true) {
      Object message = nextMessage();
      if (message instanceof TurnResult result) {
        patience.sawAnswerAfter(Deadline.secondsSince(lastSign));
        return result;
      }
      if (message instanceof IOException) {
        throw endedEarly();
      }
      lastSign = message instanceof InFixture ? System.nanoTime() : lastSign;
      checkPatience(lastSign, false);
      checkPatience(askedAt, true);
    }
  }

  private @Nullable Object nextMessage() throws ForkFailure {
    try {
      return messages.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure("interrupted");
    }
  }

  private void checkPatience(long since, boolean inFixture) throws ForkFailure {
    double limit = patience.seconds((double) side.timeoutNanos() / 1e9, inFixture);
    if (Deadline.secondsSince(since + turnNanos) > limit) {
      // One thread may have thrown while another waits for it.
      throw failure(
          jmh.cause(
              Formats.format(
                  "the fork hung: it gave no sign for %.0f s; raise --budget or JMH's -to if it is"
                      + " only slow",
                  limit)));
    }
  }

  /** JMH's result, after the last turn. */
  Score awaitEnd() throws ForkFailure {
    long start = System.nanoTime();
    while (!jmh.endsWithin(POLL_MILLIS)) {
      checkPatience(start, false);
    }
    return jmh.score().orElseThrow(() -> failure(jmh.cause("JMH gave no result")));
  }

  private ForkFailure endedEarly() {
    jmh.endsWithin(LAST_WORDS_MILLIS);
    return failure(jmh.cause("the fork ended early"));
  }

  ForkFailure failure(String cause) {
    return new ForkFailure(place, cause, jmh.log());
  }

  String log() {
    return jmh.log();
  }

  /** Ends the fork if it still lives, so that its host is free for the next. */
  @Override
  public void close() {
    for (int tries = 0; tries < 100 && !jmh.hasEnded(); tries++) {
      host.killForks();
      jmh.endsWithin(100);
    }
    if (jmh.hasEnded()) {
      side.build().giveBack(host);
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
