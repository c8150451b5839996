package io.dualflow.jmh.harness.launch;

import io.dualflow.jmh.harness.fork.Declaration;
import io.dualflow.jmh.harness.io.Cleanup;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A class path of benchmarks on one JVM. A JMH host runs one fork at a time, so this keeps as many
 * hosts as were ever needed at once.
 */
public final class Build {
  private final String classPath;
  private final Path folder;
  private final Jvm jvm;
  private final Cleanup cleanup;
  private final Deque<HostProcess> idle = new ArrayDeque<>();
  private final List<Declaration> benchmarks;

  /**
   * Starts the first host. All live until {@code cleanup} runs.
   *
   * @param folder the working folder of the forks
   */
  public Build(String classPath, Path folder, Jvm jvm, Cleanup cleanup) {
    this.classPath = classPath;
    this.folder = folder;
    this.jvm = jvm;
    this.cleanup = cleanup;
    HostProcess first = start(true);
    benchmarks = first.benchmarks();
    idle.add(first);
  }

  /** A build whose forks run on our JVM, in our working folder. */
  public Build(String classPath, Cleanup cleanup) {
    this(classPath, Path.of("."), Jvm.current(), cleanup);
  }

  private HostProcess start(boolean forking) {
    List<String> command = new ArrayList<>(List.of(jvm.java()));
    // A host's optimizing compiler would compete with its forks.
    command.addAll(forking ? List.of("-XX:TieredStopAtLevel=1") : Jvm.userFlags());
    command.addAll(jvm.hostProperties());
    return new HostProcess(command, classPath, folder, cleanup);
  }

  /** The build's benchmarks, sorted by name, once for each mode. */
  public List<Declaration> benchmarks() {
    return benchmarks;
  }

  Jvm jvm() {
    return jvm;
  }

  /** A host that runs nothing else until it is given back. */
  public HostProcess borrowHost() {
    return idle.isEmpty() ? start(true) : idle.pop();
  }

  public void giveBack(HostProcess host) {
    if (host.isAlive()) {
      idle.push(host);
    }
  }

  /** A host in which benchmarks run themselves, as under JMH's {@code -f 0}. */
  public HostProcess startUnforkedHost() {
    return start(false);
  }
}
