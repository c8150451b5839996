package io.dualflow.jmh.harness.launch;

import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.io.Processes;
import io.dualflow.jmh.harness.plan.JmhOptions;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a JVM that is started like the forks says of itself. Only it can tell: {@code -jvm}, flags
 * such as {@code -XX:UseAVX} and variables such as {@code JAVA_TOOL_OPTIONS} all have a say.
 */
public record ForkProbe(String jvm, int cores, int vectorBits, List<String> flags) {
  /** No flag can contain it. */
  private static final String SEPARATOR = "\0";

  public String describe() {
    return jvm
        + (vectorBits > 0 ? ", " + vectorBits + "-bit vectors" : "")
        + (flags.isEmpty() ? "" : ", with " + String.join(" ", flags));
  }

  /** Writes to the file that is named, since flags may make a JVM print anything. */
  public static void answer(String[] arguments, int vectorBits) throws IOException {
    List<String> facts = new ArrayList<>();
    facts.add(System.getProperty("java.vm.name") + " " + System.getProperty("java.version"));
    facts.add(Integer.toString(Runtime.getRuntime().availableProcessors()));
    facts.add(Integer.toString(vectorBits));
    facts.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    Files.writeString(Path.of(arguments[0]), String.join(SEPARATOR, facts));
  }

  /**
   * Starts one JVM as a fork would be started, and refuses it with its own words if that fails.
   *
   * @param main a class of ours whose {@code main} calls {@link #answer}
   */
  public static ForkProbe of(Jvm jvm, JmhOptions options, List<String> ownFlags, Class<?> main) {
    List<String> flags =
        new ArrayList<>(
            options.forkFlags(Stream.concat(ownFlags.stream(), Jvm.userFlags().stream()).toList()));
    flags.addAll(jvm.flags());
    try {
      return start(options.parsed().getJvm().orElse(jvm.java()), flags, main);
    } catch (IOException e) {
      throw new BadInputException("the forks cannot start: " + e.getMessage(), e);
    }
  }

  private static ForkProbe start(String java, List<String> flags, Class<?> main)
      throws IOException {
    Path answer = Files.createTempFile("dualflow-fork", null);
    try {
      List<String> command = new ArrayList<>(List.of(java));
      command.addAll(flags);
      command.addAll(List.of("-cp", ClassPaths.own(), main.getName(), answer.toString()));
      Processes.Exit exit = Processes.run(Path.of("."), command.toArray(String[]::new));
      List<String> facts = List.of(Files.readString(answer).split(SEPARATOR, -1));
      if (exit.code() != 0 || facts.size() < 3) {
        List<String> complaint =
            exit.output()
                .lines()
                .filter(line -> !line.startsWith("WARNING") && !line.startsWith("\tat "))
                .toList();
        throw new IOException(
            java + " " + String.join(" ", flags) + "\n" + String.join("\n", complaint));
      }
      return new ForkProbe(
          facts.get(0),
          Integer.parseInt(facts.get(1)),
          Integer.parseInt(facts.get(2)),
          facts.subList(3, facts.size()));
    } finally {
      Files.delete(answer);
    }
  }
}
