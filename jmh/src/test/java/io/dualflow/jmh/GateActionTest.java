package io.dualflow.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.harness.io.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the action's script in a shallow clone, beside a mock of dualflow's launcher. */
@Timeout(60)
class GateActionTest {
  private static final Path SCRIPT = Path.of("../scripts/gate-action");
  private static final String MOCK =
      """
      #!/usr/bin/env bash
      printf '%s\\n' "$@" >"$RUNNER_TEMP/arguments"
      echo "measuring" >&2
      if [ "${MOCK_CODE:-0}" -lt 2 ]; then echo "| the table |"; else echo "error: no pom" >&2; fi
      exit "${MOCK_CODE:-0}"
      """;

  @TempDir Path folder;
  private Path clone;
  private String base;

  @BeforeEach
  void cloneAPullRequest() throws IOException {
    Path remote = Files.createDirectory(folder.resolve("remote"));
    git(remote, "init", "-b", "main");
    git(remote, "commit", "--allow-empty", "-m", "first");
    git(remote, "commit", "--allow-empty", "-m", "base");
    base = git(remote, "rev-parse", "HEAD");
    git(remote, "checkout", "-b", "change");
    git(remote, "commit", "--allow-empty", "-m", "change");
    clone = folder.resolve("my project");
    git(folder, "clone", "--depth=1", remote.toUri().toString(), clone.toString());
    install(folder.resolve("the action"));
  }

  private static void install(Path home) throws IOException {
    Files.copy(SCRIPT, Files.createDirectories(home.resolve("scripts")).resolve("gate-action"));
    assertThat(Files.writeString(home.resolve("dualflow"), MOCK).toFile().setExecutable(true))
        .isTrue();
  }

  private static String git(Path where, String... words) {
    Stream<String> git = Stream.of("git", "-c", "user.name=a", "-c", "user.email=a@example.org");
    Processes.Exit exit =
        Processes.run(where, Stream.concat(git, Stream.of(words)).toArray(String[]::new));
    assertThat(exit.code()).as(exit.output()).isZero();
    return exit.output().strip();
  }

  private int run(Map<String, String> variables) throws Exception {
    return run(folder.resolve("the action"), variables);
  }

  private int run(Path home, Map<String, String> variables) throws Exception {
    Files.deleteIfExists(folder.resolve("summary"));
    Files.deleteIfExists(folder.resolve("outputs"));
    ProcessBuilder script =
        new ProcessBuilder("bash", home.resolve("scripts/gate-action").toString())
            .directory(clone.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    script.environment().put("RUNNER_TEMP", folder.toString());
    script.environment().put("GITHUB_STEP_SUMMARY", folder.resolve("summary").toString());
    script.environment().put("GITHUB_OUTPUT", folder.resolve("outputs").toString());
    script.environment().putAll(variables);
    return script.start().waitFor();
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name));
  }

  @Test
  void fetchesTheBaseAndWritesTheSummary() throws Exception {
    assertThat(run(Map.of("GATE_BASE", base, "GATE_JAR", "", "GATE_JMH", " \n"))).isZero();
    assertThat(git(clone, "cat-file", "-t", base)).isEqualTo("commit");
    assertThat(git(clone, "rev-parse", "--is-shallow-repository")).isEqualTo("true");
    assertThat(lines("arguments"))
        .containsExactly("gate", "--base", base, "--project", ".", "--format", "markdown");
    assertThat(lines("summary"))
        .containsExactly("### dualflow gate: no regression", "", "| the table |");
    assertThat(lines("log")).contains("measuring", "| the table |");
    assertThat(lines("outputs")).startsWith("result=pass", "exit-code=0");
    assertThat(Path.of(lines("outputs").get(2).substring("summary=".length())))
        .hasSameTextualContentAs(folder.resolve("summary"));
  }

  @Test
  void baseMayBeABranchOrAnAncestor() throws Exception {
    for (String name : List.of("main", "origin/main", "HEAD~1", base.substring(0, 10))) {
      assertThat(run(Map.of("GATE_BASE", name))).as(name).isZero();
      assertThat(lines("arguments")).containsSequence("--base", base);
    }
  }

  @Test
  void inputsArriveWholeAndUnexpanded() throws Exception {
    String build = "./gradlew jmhJar && echo \"$(pwd)\"";
    run(
        Map.of(
            "GATE_BASE", base,
            "GATE_PROJECT", clone.toString(),
            "GATE_BUILD", build,
            "GATE_JAR", "build/libs/a b.jar",
            "GATE_THRESHOLD", "0.03",
            "GATE_BUDGET", "60",
            "GATE_JMH", ".* Sort\\.quick$HOME\n-jvmArgs '-Xmx1g -Da=b' -p text=\"a b\""));
    assertThat(String.join("|", lines("arguments")))
        .isEqualTo(
            "gate|--base|%s|--project|%s|--build|%s|--jar|build/libs/a b.jar|--threshold|0.03"
                + "|--budget|60|--format|markdown|--|.*|Sort\\.quick$HOME|-jvmArgs|-Xmx1g -Da=b"
                + "|-p|text=a b",
            base, clone, build);
  }

  @Test
  void emptyProjectGatesDualflowItself() throws Exception {
    install(clone);
    assertThat(run(clone, Map.of("GATE_BASE", base, "GATE_PROJECT", ""))).isZero();
    assertThat(lines("arguments")).containsExactly("gate", "--base", base, "--format", "markdown");
  }

  @Test
  void keepsTheExitCodeAndShowsErrors() throws Exception {
    assertThat(run(Map.of("GATE_BASE", base, "MOCK_CODE", "1"))).isOne();
    assertThat(lines("summary")).contains("| the table |").doesNotContain("    measuring");
    assertThat(lines("outputs")).startsWith("result=regression", "exit-code=1");
    assertThat(run(Map.of("GATE_BASE", base, "MOCK_CODE", "2"))).isEqualTo(2);
    assertThat(lines("summary")).contains("    error: no pom");
    assertThat(lines("outputs")).startsWith("result=error", "exit-code=2");
  }

  @Test
  void badInputIsExplainedInTheSummary() throws Exception {
    expectRefusal(Map.of("GATE_BASE", ""), "there is no base");
    expectRefusal(Map.of("GATE_BASE", "--all"), "is no revision");
    expectRefusal(Map.of("GATE_BASE", "absent"), "cannot be fetched");
    expectRefusal(Map.of("GATE_BASE", base, "GATE_PROJECT", "absent"), "not in a git clone");
    expectRefusal(Map.of("GATE_BASE", base, "GATE_JMH", "-p 'a"), "quote that is not closed");
  }

  private void expectRefusal(Map<String, String> variables, String cause) throws Exception {
    assertThat(run(variables)).isEqualTo(2);
    assertThat(folder.resolve("summary")).content().contains(cause);
    assertThat(folder.resolve("arguments")).doesNotExist();
  }

  @Test
  void actionSetsEveryVariableThatTheScriptReads() throws IOException {
    assertThat(variablesIn(Path.of("../action.yml"))).isNotEmpty().isEqualTo(variablesIn(SCRIPT));
    assertThat(SCRIPT).isExecutable();
  }

  private static List<String> variablesIn(Path file) throws IOException {
    return Pattern.compile("GATE_[A-Z]+")
        .matcher(Files.readString(file))
        .results()
        .map(match -> match.group())
        .distinct()
        .sorted()
        .toList();
  }
}
