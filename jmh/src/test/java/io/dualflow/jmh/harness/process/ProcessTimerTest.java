package io.dualflow.jmh.harness.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.harness.io.Cleanup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class ProcessTimerTest {
  /** A child, an orphan that prints elsewhere, and an orphan in a session of its own. */
  private static final String STARTS_THREE =
      "sleep 600 & echo $! >>pids; (sleep 600 >/dev/null 2>&1 & echo $! >>pids);"
          + " (setsid sleep 600 & echo $! >>pids); ";

  @TempDir Path folder;

  private ProcessRun run(String script, double limit) throws IOException, InterruptedException {
    try (Cleanup cleanup = new Cleanup()) {
      return new ProcessTimer(cleanup)
          .run(List.of("bash", "-c", script), folder, folder.resolve("printed"), limit);
    }
  }

  private void assertAllThreeEnded() throws IOException {
    assertThat(Files.readAllLines(folder.resolve("pids")))
        .hasSize(3)
        .extracting(pid -> ProcFiles.stat(Long.parseLong(pid)))
        .allMatch(stat -> stat == null || stat.zombie());
  }

  @Test
  void timeOutEndsOrphansTooThoughTheyIgnoreRequests() throws Exception {
    ProcessRun run = run("trap '' TERM INT HUP; " + STARTS_THREE + "wait", 1.5);
    assertThat(run.timedOut()).isTrue();
    assertThat(run.seconds()).isEqualTo(1.5);
    assertAllThreeEnded();
  }

  @Test
  void programThatExitsLeavesNothingBehind() throws Exception {
    ProcessRun run = run(STARTS_THREE + "seq 100000; cat; exit 9", Double.POSITIVE_INFINITY);
    assertThat(run.timedOut()).isFalse();
    assertThat(run.exitCode()).isEqualTo(9);
    assertThat(run.lastLines()).endsWith("99999\n100000").hasSizeLessThan(2000);
    assertAllThreeEnded();
  }

  @Test
  void cpuTimeOfAChildCountsOnce() throws Exception {
    // The kernel ends the child when it has had a second of CPU time, however busy the machine is.
    ProcessRun run = run("(ulimit -c 0 -t 1; while :; do :; done); true", 600);
    assertThat(run.cpuSeconds()).isBetween(0.9, 1.9);
  }

  @Test
  void memoryOfChildrenAddsUp() throws Exception {
    // Each dd fills its buffer, and then blocks on a pipe of which only the first byte is read.
    String holder = "dd if=/dev/zero bs=40M count=1 | (head -c 1; touch $n; sleep 600) & ";
    ProcessRun run =
        run(
            "for n in a b; do " + holder + "done; until [ -e a -a -e b ]; do sleep 0.05; done",
            600);
    assertThat(run.peakBytes()).isBetween(80e6, 160e6);
  }
}
