package io.dualflow.jmh.harness.launch;

import io.dualflow.jmh.harness.fork.Channel;
import io.dualflow.jmh.harness.fork.Declaration;
import io.dualflow.jmh.harness.fork.Host;
import io.dualflow.jmh.harness.fork.Order;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.io.Processes;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A JVM on one build's class path, whose own JMH lists its benchmarks and starts their forks. */
public final class HostProcess {
  private static final int POLL_MILLIS = 50;
  private static final long START_NANOS = 60_000_000_000L;

  private final Path scratch;
  private final Process process;
  private final Channel channel;
  private final List<Declaration> benchmarks;

  /**
   * Starts the JVM, which lives until {@code cleanup} runs.
   *
   * @param java the JVM's launcher, with its flags
   * @param folder the working folder of the forks
   */
  HostProcess(List<String> java, String classPath, Path folder, Cleanup cleanup) {
    scratch = cleanup.temporaryFolder();
    Path output = scratch.resolve("host.log");
    try (ServerSocket server = listen()) {
      ForkClasses.copyTo(scratch.resolve("classes"));
      List<String> command = new ArrayList<>(java);
      command.addAll(
          List.of(
              // The lock is for a whole machine, and here several hosts run at once.
              "-Djmh.ignoreLock=true",
              // JMH leaves its files behind when it is killed.
              "-Djava.io.tmpdir=" + scratch,
              "-cp",
              scratch.resolve("classes") + File.pathSeparator + classPath,
              Host.class.getName(),
              Integer.toString(server.getLocalPort()),
              Long.toString(ProcessHandle.current().pid())));
      process =
          cleanup.start(
              new ProcessBuilder(command)
                  .directory(folder.toFile())
                  .redirectErrorStream(true)
                  .redirectOutput(output.toFile()));
      channel = accept(server, process::isAlive, System.nanoTime() + START_NANOS);
      benchmarks =
          Stream.of(channel.receive(Declaration[].class))
              .sorted(Comparator.comparing(Declaration::name).thenComparing(Declaration::mode))
              .toList();
    } catch (IOException e) {
      throw new BadInputException(classPath + ": " + whyNoStart(Disk.textOrNothing(output) + e), e);
    }
  }

  private static String whyNoStart(String output) {
    if (output.contains("NoClassDefFoundError: org/openjdk/jmh")) {
      return "holds no JMH; give a shaded jar, or a class path with jmh-core and its dependencies";
    }
    return output.contains("Unable to find the resource: /META-INF/BenchmarkList")
        ? "holds no JMH benchmarks; compile them with JMH's annotation processor"
        : "its JMH does not start:\n" + Processes.lastLines(output);
  }

  public static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  }

  public static Channel accept(ServerSocket server, BooleanSupplier alive, long deadline)
      throws IOException {
    server.setSoTimeout(POLL_MILLIS);
    while (alive.getAsBoolean()) {
      try {
        return new Channel(server.accept());
      } catch (SocketTimeoutException e) {
        if (System.nanoTime() - deadline > 0) {
          throw e;
        }
      }
    }
    throw new IOException("the JVM ended at its start");
  }

  List<Declaration> benchmarks() {
    return benchmarks;
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** A folder that is removed with the host. */
  public Path scratch() {
    return scratch;
  }

  /** Starts a fork. The answer comes when it has ended, and says why it failed, or is empty. */
  CompletableFuture<String> submit(Order order) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            channel.send(order);
            return channel.receive(String.class);
          } catch (IOException e) {
            return "JMH has ended: "
                + Processes.lastLines(Disk.textOrNothing(scratch.resolve("host.log")));
          }
        },
        task -> {
          Thread waiter = new Thread(task, "dualflow-host");
          waiter.setDaemon(true);
          waiter.start();
        });
  }

  public void killForks() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
  }
}
