package io.dualflow.jmh.peer;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code dualflow solve}, started as a user would start it. */
public final class OwnProcess implements Contestant {
  public static final String NAME = "dualflow";

  /** The launcher names itself in this property. Without it, this JVM's class path is run. */
  public static final String LAUNCHER_PROPERTY = "dualflow.launcher";

  private final List<String> start;
  private final boolean readsTntp;

  /** {@code readsTntp} lets it read the same files as its peers. */
  public OwnProcess(boolean readsTntp) {
    this.readsTntp = readsTntp;
    String launcher = System.getProperty(LAUNCHER_PROPERTY);
    start =
        launcher != null
            ? List.of(launcher)
            : List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                    .map(entry -> Path.of(entry).toAbsolutePath().toString())
                    .collect(Collectors.joining(File.pathSeparator)),
                "io.dualflow.jmh.cli.Main");
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean readsTntp() {
    return readsTntp;
  }

  @Override
  public List<String> prepare(Task task) {
    Task.Terms terms = task.terms();
    List<String> command = new ArrayList<>(start);
    command.addAll(List.of("solve", task.instance().toString()));
    command.addAll(List.of(task.isTree() ? "--tree" : "--flows", task.answer().toString()));
    command.addAll(List.of(task.isTree() ? "--gap" : "--relative-gap", "" + terms.gap()));
    command.addAll(List.of("--threads", "" + terms.threads()));
    command.addAll(List.of("--time-limit", "" + terms.timeLimit()));
    return command;
  }
}
