package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.launch.Jvm;
import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.stats.Refinement;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The one flag that a fork may get beyond those of plain JMH. With small pages, the lines that
 * collide in a cache depend on the memory that a fork was dealt, and so forks of one build differ.
 * Huge pages can also hide a real cost, so {@link Refinement} decides when their rounds count.
 */
public final class HugePages {
  static final String FLAG = "-XX:+UseTransparentHugePages";

  /** A flag that settles the pages itself, or a file of flags that might. */
  private static final String SETTLED =
      "-XX:[+-]Use(TransparentHuge|Large)Pages|@.*|-XX:(Flags|VMOptionsFile)=.*";

  private HugePages() {}

  /**
   * Whether the flag would change these sides' forks, and no flag of the user's speaks against it.
   */
  public static boolean suit(List<Side> sides) {
    return Disk.textOrNothing(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))
            .contains("[madvise]")
        && sides.stream()
            .allMatch(
                side ->
                    !side.subject().isSingleShot() && areLeftOpen(side.flags(), System.getenv()));
  }

  /** What a row says whose ratio comes from refined rounds. */
  public static String note(int rounds) {
    return "the ratio is from " + rounds + " rounds on huge pages, which agree with the plain ones";
  }

  static boolean areLeftOpen(List<String> flags, Map<String, String> environment) {
    return Stream.concat(flags.stream(), Jvm.inheritedFlags(environment).stream())
        .noneMatch(flag -> flag.matches(SETTLED));
  }
}
