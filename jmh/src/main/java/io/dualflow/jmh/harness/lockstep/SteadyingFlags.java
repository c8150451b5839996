package io.dualflow.jmh.harness.lockstep;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** JVM flags that make two forks of one build more alike. Each yields to a user's flag. */
final class SteadyingFlags {
  /** A flag, and the pattern of those that would fight with it. */
  private record Flag(String text, String yieldsTo) {}

  private static final List<Flag> FLAGS =
      List.of(
          // A heap that grows, or meets its pages for the first time, does so at other moments in
          // each fork. Its upper limit stays the JVM's.
          new Flag("-Xms256m", "-Xm[sxn].*|-XX:(\\w*HeapSize|\\w*RAM\\w*|\\w*NewSize)=.*"),
          new Flag("-XX:+AlwaysPreTouch", "-XX:[+-]AlwaysPreTouch|-Xms.*|-XX:Initial(Heap|RAM).*"),
          // This collector has no threads that work while the other fork has its turn.
          new Flag(
              "-XX:+UseSerialGC",
              "-XX:([+-]Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC|\\+AggressiveHeap|[+-]?G1.*)"),
          // With small pages, which cache sets collide depends on the memory that a fork was dealt.
          new Flag("-XX:+UseTransparentHugePages", "-XX:[+-]Use(TransparentHuge|Large)Pages"),
          // Code that runs on while it is compiled gives each fork other profiles to compile from.
          new Flag("-Xbatch", "-Xbatch|-XX:[+-]BackgroundCompilation"));

  private SteadyingFlags() {}

  /**
   * Those flags that suit the user's.
   *
   * @param userFlags of both sides, so that the two get the same
   * @param environment a JVM also takes flags from some variables
   */
  static List<String> beside(
      List<String> userFlags, Map<String, String> environment, boolean hugePages) {
    List<String> all = Stream.concat(userFlags.stream(), inherited(environment).stream()).toList();
    if (all.stream().anyMatch(flag -> flag.matches("@.*|-XX:(Flags|VMOptionsFile)=.*"))) {
      return List.of();
    }
    return FLAGS.stream()
        .filter(flag -> hugePages || !flag.text().contains("HugePages"))
        .filter(flag -> all.stream().noneMatch(given -> given.matches(flag.yieldsTo())))
        .map(Flag::text)
        .toList();
  }

  /** The flags that every JVM takes from these variables. */
  static List<String> inherited(Map<String, String> environment) {
    return Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .map(environment::get)
        .filter(Objects::nonNull)
        .flatMap(flags -> Stream.of(flags.split("\\s+")))
        .filter(flag -> !flag.isEmpty())
        .toList();
  }
}
