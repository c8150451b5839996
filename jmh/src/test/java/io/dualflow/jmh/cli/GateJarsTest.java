package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.util.Utils;

/** Real forks in lockstep. Most rows get one pair, and differ so much that one pair shows it. */
@Timeout(180)
class GateJarsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void buildJars() throws IOException {
    String source = Files.readString(Path.of("src/test/resources/gate/Kinds.java"));
    build("old", source);
    build("new", source.replace("NEW = false", "NEW = true"));
  }

  /** A thin jar, whose manifest names JMH. */
  private static void build(String name, String source) throws IOException {
    Path classes = Files.createDirectory(folder.resolve(name));
    Path file = Files.writeString(classes.resolve("Kinds.java"), source);
    String jmh =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry -> entry.matches(".*(jmh-core|jmh-generator|jopt-simple|commons-math3).*"))
            .collect(Collectors.joining(File.pathSeparator));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-cp",
                    jmh,
                    "-processor",
                    "org.openjdk.jmh.generators.BenchmarkProcessor",
                    "-d",
                    classes.toString(),
                    file.toString()))
        .isZero();
    java.util.jar.Manifest manifest = new java.util.jar.Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(jmh.split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    try (JarOutputStream jar =
            new JarOutputStream(Files.newOutputStream(folder.resolve(name + ".jar")), manifest);
        Stream<Path> all = Files.walk(classes)) {
      for (Path entry : all.filter(Files::isRegularFile).toList()) {
        jar.putNextEntry(new JarEntry(classes.relativize(entry).toString()));
        Files.copy(entry, jar);
      }
    }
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
    assertThat(onePair("rare").at("/0/ratio").asDouble()).isGreaterThan(1.3);
  }

  @Test
  void garbageIsReportedBesideTheTime() {
    JsonNode row = onePair("garbage").get(0);
    assertThat(row.path("baseBytes").asDouble(-1)).isBetween(0.0, 1.0);
    // An array's header takes 16 bytes.
    assertThat(row.path("newBytes").asDouble()).isBetween(815.0, 817.0);
    assertThat(row.path("note").asText()).contains("allocates 816 bytes");
    assertThat(row.path("jvmFlags").toString()).contains("-XX:+UseSerialGC", "-Xbatch");
  }

  @Test
  void declaredModesParametersAndFlagsHoldAndOperationsMayOutlastATurn() {
    JsonNode rows = onePair("declared -jvmArgs -Xmx64m");
    assertThat(rows.findValuesAsText("mode")).containsExactlyInAnyOrder("thrpt", "sample");
    for (JsonNode row : rows) {
      assertThat(row.path("baseSeconds").asDouble()).isGreaterThan(0.019);
      assertThat(row.path("ratio").asDouble()).isBetween(1.4, 2.6);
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
    assertThat(rows.at("/3/ratio").asDouble()).isGreaterThan(1.5 * rows.at("/2/ratio").asDouble());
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
