package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.dualflow.jmh.harness.io.Processes;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A fork in lockstep measures what plain JMH would. Each benchmark here checks that itself. */
@Timeout(120)
class PlainForksTest {
  @TempDir static Path folder;

  @BeforeAll
  static void buildJars() throws IOException {
    SampleJars.buildBoth("Traps.java", folder);
  }

  private static Cli gate(String arguments) {
    return Cli.run(
        "gate --jars",
        folder.resolve("old.jar"),
        folder.resolve("new.jar"),
        "--warmup 0.3 --json",
        arguments);
  }

  private static JsonNode onePair(String arguments) {
    JsonNode row = gate("--budget 0 -- " + arguments).expect(0).json().at("/results/0");
    assertThat(row.path("pairs").asInt()).as(row.toString()).isOne();
    return row;
  }

  @Test
  void forkHasItsOwnCollectorHeapAndCompiler() {
    assertThat(onePair("collector").path("jvmFlags")).isEmpty();
  }

  @Test
  void iterationFixturesRunAsDeclaredSoThatAStateCanGrow() {
    // Ten calls of 1 ms and at least one of 200 ms make a mean of at least 19 ms.
    assertThat(onePair("growing").path("newSeconds").asDouble()).isGreaterThan(0.015);
  }

  @Test
  void timeThatChangesWithinTheDeclaredRunIsMeasuredAsDeclared() {
    Cli gate =
        Cli.run(
            "gate --jars",
            folder.resolve("old.jar"),
            folder.resolve("new.jar"),
            "--warmup 0.1 --json -- slowsLater");
    assertThat(gate.err()).contains("now run the iterations that they declare");
    assertThat(gate.expect(1).json().at("/results/0/newSeconds").asDouble()).isGreaterThan(0.01);
  }

  @Test
  void waitingForATurnCountsAgainstNoTimeout() {
    assertThat(onePair("shotUnderTimeout").path("newSeconds").asDouble()).isGreaterThan(2.99);
  }

  @Test
  void longSetUpIsNoHang() {
    JsonNode row = gate("--budget 1 -- longSetUp").expect(0).json().at("/results/0");
    assertThat(row.path("pairs").asInt()).as(row.toString()).isOne();
  }

  @Test
  void threadsThatBlockEachOtherAtTheEndOfATurnDoNotWaitForTheTimeout() {
    assertThat(onePair("blocking").path("newSeconds").asDouble()).isPositive();
  }

  @Test
  void forkWhoseNativeThreadsWorkIsNotPinned() {
    Path library = folder.resolve("spin.so");
    String source = Path.of("src/test/resources/gate/spin.c").toAbsolutePath().toString();
    Assumptions.assumeTrue(
        Processes.run(folder, "gcc", "-shared", "-fPIC", "-pthread", "-o", "spin.so", source).code()
                == 0
            && Processes.run(folder, "taskset", "-V").code() == 0,
        "needs gcc and Linux's taskset");
    String flags = " -jvmArgs -Dsample.library=" + library;
    assertThat(onePair("nativeThreads" + flags).path("pinned").asBoolean(true)).isFalse();
    assertThat(onePair("nativeAlone" + flags).path("pinned").asBoolean()).isTrue();
  }

  @Test
  void hostPropertiesOfJmhTakeEffect() {
    try {
      System.setProperty("jmh.blackhole.mode", "COMPILER");
      assertThat(gate("--budget 0 -- fullBlackhole").expect(1).out())
          .contains("compiler's blackholes");
      System.setProperty("jmh.blackhole.mode", "FULL_DONTINLINE");
      onePair("fullBlackhole");
    } finally {
      System.clearProperty("jmh.blackhole.mode");
    }
  }

  @Test
  void jvmThatForbidsSettingFinalFieldsGetsWholeIterationsAndANotice() {
    Cli gate = gate("--budget 0 -- brief -jvmArgs -Ddualflow.finalFields.forbidden=true").expect(0);
    assertThat(gate.err()).containsOnlyOnce("forbids setting final fields");
    assertThat(gate.json().at("/results/0/newSeconds").asDouble()).isGreaterThan(0.0019);
  }
}
