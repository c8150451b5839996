package io.dualflow.jmh.peer;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code dualflow solve}, started as a user would start it. */
public final class OwnProcess implements Contestant {
  private final List<String> start;

  /** Without a launcher, this JVM's class path is run. */
  public OwnProcess(@Nullable String launcher) {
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
  public List<String> prepare(Path folder, double relativeGap, int threads, double timeLimit) {
    List<String> command = new ArrayList<>(start);
    command.addAll(List.of("solve", NET, "--flows", FLOWS, "--threads", "" + threads));
    command.addAll(List.of("--relative-gap", "" + relativeGap, "--time-limit", "" + timeLimit));
    return command;
  }
}
