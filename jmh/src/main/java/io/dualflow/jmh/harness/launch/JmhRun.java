package io.dualflow.jmh.harness.launch;

import io.dualflow.jmh.harness.fork.Order;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.jmhjson.JmhJson;
import io.dualflow.jmh.harness.jmhjson.Score;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One call of a host's JMH, for one side. */
public final class JmhRun {
  private final Path results;
  private final Path log;
  private final CompletableFuture<String> ended;

  /**
   * Starts the call.
   *
   * @param overrides JMH's options that replace the user's
   * @param flags JVM flags before the side's own
   * @param profilers classes that enclose the side's own profilers
   */
  public JmhRun(
      HostProcess host,
      Side side,
      List<String> overrides,
      List<String> flags,
      List<String> profilers) {
    results = host.scratch().resolve("results.json");
    log = host.scratch().resolve("jmh.log");
    try {
      Files.deleteIfExists(results);
      Files.deleteIfExists(log);
    } catch (IOException e) {
      throw BadInputException.of(results, e);
    }
    List<String> options = side.options().forFork(overrides);
    ended =
        host.submit(
            new Order(
                side.subject().row().benchmark(),
                side.subject().mode(),
                side.declaredParams(),
                Stream.concat(flags.stream(), side.flags().stream()).toList(),
                options,
                Stream.concat(profilers.stream(), side.profilers().stream())
                    .filter(name -> !options.contains(name))
                    .toList(),
                results.toString(),
                log.toString()));
  }

  public boolean hasEnded() {
    return ended.isDone();
  }

  /** Waits for up to that long, and says whether JMH has ended. */
  public boolean endsWithin(long millis) {
    return ended.copy().completeOnTimeout(null, millis, TimeUnit.MILLISECONDS).join() != null;
  }

  /** Waits for JMH's result. It is empty if the benchmark failed. */
  public Optional<Score> score() {
    return ended.join().isEmpty() ? JmhJson.read(results).stream().findFirst() : Optional.empty();
  }

  /** Why the benchmark failed, or {@code otherwise} if JMH has not said. */
  public String cause(String otherwise) {
    String error = ended.getNow("");
    return JmhLog.cause(log(), error.isEmpty() ? otherwise : error);
  }

  /** What JMH has printed. */
  public String log() {
    return Disk.textOrNothing(log);
  }
}
