package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.dualflow.jmh.harness.io.Processes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.util.Utils;

/** Gates a project in the layout of JMH's archetype, which knows nothing of dualflow. */
@Timeout(600)
class GateProjectTest {
  private static final String SOURCE = "src/main/java/org/sample/MyBenchmark.java";

  @TempDir Path repository;
  private Path project;

  @BeforeEach
  void commitTheProject() throws IOException {
    project = repository.resolve("my project");
    Files.createDirectories(project.resolve(SOURCE).getParent());
    for (String file : List.of("pom.xml", SOURCE)) {
      Files.copy(Path.of("src/test/resources/gate/project", file), project.resolve(file));
    }
    Files.writeString(repository.resolve(".gitignore"), "target\nbuild\n");
    git("init");
    commit();
  }

  private String git(String words) {
    Processes.Exit exit = Processes.run(repository, ("git " + words).split(" "));
    assertThat(exit.code()).as(exit.output()).isZero();
    return exit.output();
  }

  private void commit() {
    git("add .");
    git("-c user.name=test -c user.email=test@example.org -c commit.gpgSign=false commit -m Save");
  }

  private void edit(String from, String to) throws IOException {
    Files.writeString(
        project.resolve(SOURCE), Files.readString(project.resolve(SOURCE)).replace(from, to));
  }

  private Cli gate(String... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    List<String> words =
        new ArrayList<>(List.of("gate", "--base", "HEAD", "--project", project.toString()));
    words.addAll(List.of(more));
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), words.toArray(String[]::new));
    return new Cli(code, out.toString(), err.toString());
  }

  @Test
  void tenfoldWorkIsSlowerAndTheOtherBenchmarkIsNot() throws IOException {
    edit("changedSteps = 2000", "changedSteps = 20000");
    JsonNode rows =
        gate("--threshold", "0.9", "--budget", "240", "--json").expect(1).json().path("results");
    assertThat(rows.at("/0/benchmark").asText()).isEqualTo("org.sample.MyBenchmark.changed");
    assertThat(rows.at("/0/verdict").asText()).isEqualTo("slower");
    assertThat(rows.at("/1/verdict").asText()).isIn("same", "inconclusive");
    assertThat(git("status --porcelain")).hasLineCount(1).contains(SOURCE);
  }

  @Test
  void olderJmhInAJarNamedAsGradleDoesIsMeasured() throws IOException {
    edit("changedSteps = 2000", "changedSteps = 200000");
    String build =
        "mvn -B -q -Djmh.version=1.21 package && mkdir -p build/libs"
            + " && cp target/benchmarks.jar build/libs/sample-1.0-jmh.jar";
    JsonNode row =
        gate(
                "--build",
                build,
                "--jar",
                "build/libs/*-jmh.jar",
                "--budget",
                "0",
                "--json",
                "--",
                "\\.changed")
            .expect(0)
            .json()
            .at("/results/0");
    // The work is a hundredfold, which no load on the machine brings down to this bound.
    assertThat(row.path("ratio").asDouble()).isGreaterThan(2);
  }

  @Test
  void failedBuildShowsItsLastLinesAndIsSkippedInABisection() {
    String build = "seq 100; echo the real cause; false";
    Cli failed = gate("--build", build);
    failed.expectRefusal("the base HEAD does not build");
    assertThat(failed.err()).contains("100\nthe real cause").doesNotContain("\n10\n");
    gate("--build", build, "--bisect").expect(125);
    gate("--build", "true").expectRefusal("made no target/benchmarks.jar");
    gate("--build", "no-such-tool", "--bisect").expect(255);
    assertThat(git("status --porcelain")).isEmpty();
  }

  @Test
  void gateInAGitHookLeavesTheRepositoryAlone() throws Exception {
    edit("2000", "2001");
    String head = git("symbolic-ref HEAD");
    ProcessBuilder hook =
        Processes.in(
            project,
            Utils.getCurrentJvm(),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "gate",
            "--base",
            "HEAD",
            "--project",
            ".",
            "--build",
            "git status --short; echo clean; false");
    hook.environment().put("GIT_DIR", repository.resolve(".git").toString());
    hook.environment().put("GIT_INDEX_FILE", repository.resolve(".git/index").toString());
    assertThat(hook.start().getInputStream())
        .asString(StandardCharsets.UTF_8)
        .contains("does not build:\nclean");
    assertThat(git("symbolic-ref HEAD")).isEqualTo(head);
    assertThat(git("status --porcelain")).hasLineCount(1).contains(SOURCE);
  }

  @Test
  void baseIsBuiltWithItsHistoryAndWithoutTheTreesChanges() throws IOException {
    git("tag v1");
    edit("2000", "2001");
    gate("--build", "git describe --tags; grep 'changedSteps =' " + SOURCE + "; false")
        .expectRefusal("v1\n  private int changedSteps = 2000");
  }
}
