package io.dualflow.jmh.harness.process;

import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.io.Processes;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Times whole processes, one at a time, and ends what each leaves behind. */
public final class ProcessTimer {
  /** It becomes the program, in a session of its own, by which orphans can be told. */
  private static final Optional<Path> SETSID =
      ProcFiles.EXIST ? Programs.find("setsid") : Optional.empty();

  /** Samples thin out as a run goes on: they cost it little, and miss little of its end. */
  private static final long SAMPLES_PER_AGE = 25;

  private static final long SHORTEST_PAUSE_NANOS = 20_000_000;
  private static final long LONGEST_PAUSE_NANOS = 200_000_000;

  private static final double REHEARSAL_SECONDS = 0.2;
  private static final long QUIET_MILLIS = 50;
  private static final int QUIET_TRIES = 20;
  private static final int TAIL_BYTES = 2000;

  private final Cleanup cleanup;

  /** On Ctrl-C, {@code cleanup} ends the processes of the run that is under way. */
  public ProcessTimer(Cleanup cleanup) {
    this.cleanup = cleanup;
  }

  /** Loads and runs this code once, or that would take a core from the first program it times. */
  public void rehearse(Path folder) throws IOException, InterruptedException {
    Optional<Path> sleep = Programs.find("sleep");
    if (sleep.isPresent()) {
      run(
          List.of(sleep.get().toString(), "1"),
          folder,
          folder.resolve("printed"),
          REHEARSAL_SECONDS);
    }
  }

  /** Waits, for up to a second, until this JVM's compilers and collector have left the cores. */
  public static void awaitQuiet() throws InterruptedException {
    for (int tries = 0; tries < QUIET_TRIES; tries++) {
      long before = ownCpuMillis();
      Thread.sleep(QUIET_MILLIS);
      if (ownCpuMillis() - before <= QUIET_MILLIS / 5) {
        return;
      }
    }
  }

  private static long ownCpuMillis() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toMillis();
  }

  /**
   * Runs a command with empty input until it exits, or for {@code limit} seconds.
   *
   * @param output the file for all that it prints
   */
  public ProcessRun run(List<String> command, Path workingFolder, Path output, double limit)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(command);
    SETSID.ifPresent(setsid -> words.add(0, setsid.toString()));
    Path printed = Files.writeString(output, "").toRealPath();
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(workingFolder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile());
    ProcessTree.Before before = ProcessTree.Before.now();
    long start = System.nanoTime();
    Process process = cleanup.start(builder);
    ProcessTree tree = new ProcessTree(process.toHandle(), printed, before);
    Thread sampler = new Thread(() -> sampleWhileAlive(process, tree, start), "process sampler");
    try {
      cleanup.endWith(process, tree::end);
      sampler.setDaemon(true);
      sampler.start();
      long left = (long) (limit * 1e9) - (System.nanoTime() - start);
      boolean exited = process.waitFor(left, TimeUnit.NANOSECONDS);
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      return new ProcessRun(
          Math.min(seconds, limit),
          tree.cpuSeconds(),
          tree.peakBytes(),
          !exited || seconds >= limit,
          exited ? process.exitValue() : -1,
          lastLines(printed));
    } finally {
      tree.end();
      cleanup.forget(process);
    }
  }

  private static void sampleWhileAlive(Process process, ProcessTree tree, long start) {
    while (process.isAlive()) {
      tree.sample();
      long pause = (System.nanoTime() - start) / SAMPLES_PER_AGE;
      LockSupport.parkNanos(Math.max(SHORTEST_PAUSE_NANOS, Math.min(LONGEST_PAUSE_NANOS, pause)));
    }
  }

  /** A program that runs wild may print more than fits in memory, or remove the file. */
  private static String lastLines(Path printed) {
    try (RandomAccessFile file = new RandomAccessFile(printed.toFile(), "r")) {
      long length = file.length();
      byte[] tail = new byte[(int) Math.min(TAIL_BYTES, length)];
      file.seek(length - tail.length);
      file.readFully(tail);
      return Processes.lastLines(new String(tail, StandardCharsets.UTF_8));
    } catch (IOException gone) {
      return "";
    }
  }
}
