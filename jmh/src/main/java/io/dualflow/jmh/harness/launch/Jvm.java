package io.dualflow.jmh.harness.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.openjdk.jmh.util.Utils;

/**
 * A JVM that runs forks.
 *
 * @param name what tells it from the other JVMs of a run; empty if there are none
 * @param java its launcher
 * @param flags they follow all other flags, and so win
 */
public record Jvm(String name, String java, List<String> flags) {
  public static Jvm current() {
    return new Jvm("", Utils.getCurrentJvm(), List.of());
  }

  /** From words that may start with a launcher or a JDK's folder, and go on with flags. */
  public static Jvm of(String name, List<String> words) {
    if (words.isEmpty() || words.get(0).matches("[-@].*")) {
      return new Jvm(name, Utils.getCurrentJvm(), words);
    }
    Path given =
        Path.of(
            words
                .get(0)
                .replaceFirst(
                    "^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home"))));
    Path java = Files.isDirectory(given) ? given.resolve("bin").resolve("java") : given;
    return new Jvm(name, java.toString(), words.subList(1, words.size()));
  }

  /** The flags that the user gave our launcher, which forks get too. */
  public static List<String> userFlags() {
    return flagsIn(System.getenv(), "JAVA_OPTS");
  }

  /** The flags that every JVM takes from these variables. */
  public static List<String> inheritedFlags(Map<String, String> environment) {
    return flagsIn(environment, "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");
  }

  private static List<String> flagsIn(Map<String, String> environment, String... variables) {
    return Stream.of(variables)
        .flatMap(name -> Stream.of(environment.getOrDefault(name, "").split("\\s+")))
        .filter(flag -> !flag.isEmpty())
        .toList();
  }

  /**
   * JMH reads some of its properties, such as the kind of blackhole, in the host and not the fork.
   */
  List<String> hostProperties() {
    return Stream.concat(
            System.getProperties().stringPropertyNames().stream()
                .map(key -> "-D" + key + "=" + System.getProperty(key)),
            flags.stream())
        .filter(flag -> flag.startsWith("-Djmh."))
        .toList();
  }
}
