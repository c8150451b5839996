package io.dualflow.jmh.harness.launch;

import io.dualflow.jmh.harness.io.Processes;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a JVM that is started like the forks says of itself. Only it can tell: {@code -jvm}, flags
 * such as {@code -XX:UseAVX} and variables such as {@code JAVA_TOOL_OPTIONS} all have a say.
 */
public record ForkProbe(String jvm, int cores, int vectorBits, List<String> flags) {
  /** No flag can contain it. */
  private static final String SEPARATOR = "\0";

  /** Writes to the file that is named, since flags may make a JVM print anything. */
  public static void answer(String[] arguments, int vectorBits) throws IOException {
    List<String> facts = new ArrayList<>();
    facts.add(System.getProperty("java.vm.name") + " " + System.getProperty("java.version"));
    facts.add(Integer.toString(Runtime.getRuntime().availableProcessors()));
    facts.add(Integer.toString(vectorBits));
    facts.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    Files.writeString(Path.of(arguments[0]), String.join(SEPARATOR, facts));
  }

  /** Throws with the JVM's own words if it does not start. */
  public static ForkProbe start(String java, List<String> flags, Class<?> main) throws IOException {
    Path answer = Files.createTempFile("dualflow-fork", null);
    try {
      List<String> command = new ArrayList<>(List.of(java));
      command.addAll(flags);
      command.addAll(List.of("-cp", Jmh.ownClassPath(), main.getName(), answer.toString()));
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
