package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.util.Utils;

/**
 * Real forks in lockstep. Their benchmarks sleep, so a busy machine cannot push a time below its
 * bound.
 */
@Timeout(180)
class GateJarsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void buildJars() throws IOException {
    SampleJars.buildBoth("Kinds.java", folder);
  }

  private static Cli gate(String arguments) {
    return Cli.run(
        "gate --jars",
        folder.resolve("old.jar"),
        folder.resolve("new.jar"),
        "--warmup 0.4",
        arguments);
  }

  private static JsonNode onePair(String patterns) {
    return gate("--json --budget 0 -- " + patterns).expect(0).json().path("results");
  }

  private static Stream<ProcessHandle> gateProcesses(Stream<ProcessHandle> among) {
    return among.filter(
        process -> process.info().commandLine().orElse("").contains("dualflow-gate"));
  }

  @AfterEach
  void noProcessIsLeft() {
    assertThat(gateProcesses(ProcessHandle.current().descendants())).isEmpty();
  }

  @Test
  void costInOneCallOfFiftyCountsInFull() {
    // A call sleeps for 1 ms, and every fiftieth for 500 ms. Any 100 calls hold two long ones, and
    // a further 49 short ones can follow.
    assertThat(onePair("rare").at("/0/newSeconds").asDouble()).isGreaterThan(0.005);
  }

  @Test
  void garbageIsReportedBesideTheTime() {
    JsonNode row = onePair("garbage").get(0);
    assertThat(row.path("baseBytes").asDouble(-1)).isBetween(0.0, 1.0);
    // An array's header takes 16 bytes.
    assertThat(row.path("newBytes").asDouble()).isBetween(815.0, 817.0);
    assertThat(row.path("note").asText()).contains("allocates 816 bytes");
  }

  @Test
  void declaredModesParametersAndFlagsHoldAndOperationsMayOutlastATurn() {
    JsonNode rows = onePair("declared -jvmArgs -Xmx64m");
    assertThat(rows.findValuesAsText("mode")).containsExactlyInAnyOrder("thrpt", "sample");
    for (JsonNode row : rows) {
      assertThat(row.path("baseSeconds").asDouble()).isGreaterThan(0.019);
      assertThat(row.path("newSeconds").asDouble()).isGreaterThan(0.039);
      assertThat(row.path("ratio").asDouble())
          .isCloseTo(
              row.path("newSeconds").asDouble() / row.path("baseSeconds").asDouble(), within(1e-9));
      assertThat(row.path("jvmFlags").toString())
          .contains("-XX:+UseParallelGC", "-Xmx64m")
          .doesNotContain("Serial", "-Xms");
    }
  }

  @Test
  void singleShotsKeepTheirDeclaredCounts() {
    JsonNode row = onePair("shots").get(0);
    assertThat(row.path("baseSeconds").asDouble()).isGreaterThan(0.099);
    assertThat(row.path("newSeconds").asDouble()).isGreaterThan(0.199);
    assertThat(row.path("jvmFlags").toString()).doesNotContain("-Xbatch");
  }

  @Test
  void threadedRowsAreNotPinnedAndAGroupsMembersAreCompared() {
    JsonNode rows = onePair("team ownThread");
    assertThat(rows.findValuesAsText("pinned")).containsExactly("false", "false");
    assertThat(rows.findValuesAsText("benchmark").get(3)).endsWith("team:writer");
    assertThat(rows.at("/2/baseSeconds").asDouble()).isGreaterThan(0.0039);
    assertThat(rows.at("/3/newSeconds").asDouble()).isGreaterThan(0.0199);
  }

  @Test
  void timesAreJmhsForABatchLongerThanATurnAndForManyThreads() {
    JsonNode rows = gate("--json --budget 0.1 -- batch crowd").expect(0).json().path("results");
    assertThat(rows.at("/0/baseSeconds").asDouble()).isGreaterThan(0.29);
    assertThat(rows.at("/0/newSeconds").asDouble()).isGreaterThan(0.89);
    assertThat(rows.at("/1/newSeconds").asDouble()).isGreaterThan(0.029);
  }

  @Test
  void forkThatThrowsCrashesOrHangsFailsItsRow() {
    JsonNode rows = gate("--json --budget 1 -- fault").expect(1).json().path("results");
    assertThat(rows.findValuesAsText("verdict")).hasSize(4).containsOnly("failed");
    assertThat(String.join("\n", rows.findValuesAsText("note")))
        .containsSubsequence("exit code 7", "hung", "the answer is wrong", "out of order");
  }

  @Test
  void endingTheGateEndsItsForks() throws Exception {
    Process gate =
        new ProcessBuilder(
                Utils.getCurrentJvm(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "gate",
                "--jars",
                "old.jar",
                "new.jar",
                "--",
                "faultHangs")
            .directory(folder.toFile())
            .start();
    List<ProcessHandle> children = List.of();
    while (gate.isAlive()
        && children.stream()
                .filter(child -> child.info().commandLine().orElse("").contains("ForkedMain"))
                .count()
            < 2) {
      Thread.sleep(100);
      children = gate.descendants().toList();
    }
    gate.destroy();
    assertThat(gate.waitFor()).isEqualTo(143);
    assertThat(gateProcesses(children.stream())).isEmpty();
  }

  @Test
  void badUsageIsRefused() throws IOException {
    gate("-- nothing").expectRefusal("org.sample.Kinds.rare");
    gate("-- rare -p size=1").expectRefusal("size");
    gate("oracle").expectRefusal("after --");
    gate("--threads 2").expectRefusal("--threads");
    gate("--base HEAD").expectRefusal("either");
    Path json = Files.writeString(folder.resolve("a.json"), "[]");
    Cli.run("gate --jars", json, json).expectRefusal("compare");
    Cli.run("gate --jars absent.jar absent.jar").expectRefusal("no such file");
  }
}
