package io.dualflow.jmh.harness.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Owns processes and temporary folders, and ends them when it is closed or on Ctrl-C. */
public final class Cleanup implements AutoCloseable {
  private static final long DYING_SECONDS = 5;

  private final List<Process> processes = new ArrayList<>();
  private final Map<Process, Runnable> endings = new HashMap<>();
  private final List<Path> folders = new ArrayList<>();
  private final Thread hook = new Thread(this::run);
  private boolean done;

  public Cleanup() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public synchronized Process start(ProcessBuilder builder) throws IOException {
    awaitExitIfDone();
    Process process = builder.start();
    processes.add(process);
    process.getOutputStream().close();
    return process;
  }

  /** Adds a way to end what a process started and its descendants do not show. */
  public synchronized void endWith(Process process, Runnable ending) {
    endings.put(process, ending);
  }

  /** Lets go of a process that has ended. After Ctrl-C its end is no result, and this blocks. */
  public synchronized void forget(Process process) {
    awaitExitIfDone();
    processes.remove(process);
    endings.remove(process);
  }

  public synchronized Path temporaryFolder() {
    awaitExitIfDone();
    try {
      folders.add(Files.createTempDirectory("dualflow-gate").toAbsolutePath());
    } catch (IOException e) {
      throw BadInputException.of(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
    return folders.get(folders.size() - 1);
  }

  /** After Ctrl-C the main thread runs on for a moment, and must neither start nor report more. */
  private void awaitExitIfDone() {
    while (done) {
      try {
        wait();
      } catch (InterruptedException e) {
        throw new IllegalStateException("interrupted", e);
      }
    }
  }

  private synchronized void run() {
    done = true;
    endings.values().forEach(Runnable::run);
    for (Process process : processes) {
      // Once a parent is dead its children cannot be found; while it lives it may start more.
      List<ProcessHandle> all = new ArrayList<>(process.descendants().toList());
      all.forEach(ProcessHandle::destroyForcibly);
      all.addAll(process.descendants().toList());
      process.destroyForcibly();
      all.forEach(ProcessHandle::destroyForcibly);
      process.onExit().completeOnTimeout(process, DYING_SECONDS, TimeUnit.SECONDS).join();
    }
    for (Path folder : folders) {
      try {
        Disk.deleteFolder(folder);
      } catch (BadInputException | UncheckedIOException e) {
        System.err.println("warning: could not remove " + folder + ": " + e.getMessage());
      }
    }
  }

  @Override
  public synchronized void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The forks died of the signal, so what the caller has to report is no result.
      done = true;
      awaitExitIfDone();
    }
    run();
  }
}
