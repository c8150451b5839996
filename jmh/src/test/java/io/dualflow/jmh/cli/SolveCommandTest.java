package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.dualflow.jmh.harness.launch.ClassPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
  @TempDir Path folder;

  @Test
  void jsonHasTheDocumentedKeysAndSharesThatSumToOne() {
    JsonNode answer = Cli.run("solve planar:100 --method al --json").expect(0).json();
    assertThat(answer.fieldNames())
        .toIterable()
        .contains(
            "instance",
            "method",
            "oracle",
            "status",
            "lower",
            "upper",
            "gap",
            "iterations",
            "descentSteps",
            "oracleCalls");
    assertThat(answer.get("seconds").fieldNames())
        .toIterable()
        .containsExactly("read", "setup", "solve");
    assertThat(answer.get("share").valueStream().mapToDouble(JsonNode::asDouble).sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void limitExitsThreeWithNullForAnInfiniteBoundAndATraceRowForEachIteration() throws IOException {
    Path trace = folder.resolve("trace.csv");
    JsonNode answer =
        Cli.run(
                "solve grid:400 --cost kleinrock --method al --max-iterations 2 --json --trace",
                trace)
            .expect(3)
            .json();
    assertThat(answer.get("status").asText()).isEqualTo("limit");
    assertThat(answer.get("upper").isNull()).isTrue();
    assertThat(Files.readAllLines(trace)).hasSize(4).first().asString().startsWith("iteration,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve nowhere.tntp|nowhere.tntp: no such file",
        "solve grid:9 --method simplex|unknown method \"simplex\"",
        "solve grid:9 --cost cubic|choose from bpr, kleinrock",
        "solve grid:9 --gap -1|the gap is -1",
        "solve grid:9 --demand-scale half|a number or a fraction",
        "solve grid:9 --method al --set cut=3|unknown parameter \"cut\"",
        "solve grid:9 --flows no/such/folder.csv|no such file or folder",
        "solve grid:x|a generator spec reads",
        "slove grid:9|solve"
      })
  void badUsageExitsTwoWithTheCause(String line, String message) {
    Cli.run(line).expectRefusal(message);
  }

  @Test
  void sampleInputsGiveTheirStatedResults() throws IOException {
    Path inputs = Cli.shared("inputs");
    List<String> lines = Files.readAllLines(inputs.resolve("cases.csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] row = line.split(",", 6);
      for (String oracle : List.of("batch", "dijkstra", "l2que")) {
        for (String method :
            row[0].endsWith(".stp") ? List.of("auto", "rva") : List.of("auto", "al", "ncp")) {
          Cli solve =
              Cli.run(
                  "solve",
                  inputs.resolve(row[0]),
                  row[1],
                  "--json --oracle",
                  oracle,
                  "--method",
                  method);
          assertThat(solve.code()).as(line + solve.err()).isEqualTo(Integer.parseInt(row[2]));
          assertThat(solve.err()).as(line).containsIgnoringCase(row[4]);
          if (!row[3].isEmpty()) {
            double optimum = Double.parseDouble(row[3]);
            assertThat(optimum)
                .as(line)
                .isBetween(
                    solve.json().get("lower").asDouble() * (1 - 1e-8),
                    solve.json().get("upper").asDouble() * (1 + 1e-8));
          }
        }
      }
    }
  }

  @Test
  void treeFileHasTheValueAndEdgesInTheFilesIds() throws IOException {
    Path graph =
        Files.writeString(
            folder.resolve("a.gr"),
            "SECTION Graph\n"
                + "Nodes 9\n"
                + "Edges 3\n"
                + "E 9 4 2\n"
                + "E 4 7 3\n"
                + "E 9 7 6\n"
                + "END\n"
                + "SECTION Terminals\n"
                + "T 7\n"
                + "T 9\n"
                + "END\n"
                + "EOF\n");
    Path tree = folder.resolve("tree.txt");
    Cli.run("solve", graph, "--tree", tree).expect(0);
    assertThat(tree).hasContent("VALUE 5\n9 4\n4 7\n");
  }

  @Test
  @Timeout(120)
  void interruptPrintsTheBoundsSoFar() throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Ddualflow.terminal=true",
                "-cp",
                ClassPaths.own(),
                Main.class.getName(),
                "solve",
                "grid:900",
                "--method",
                "al",
                "--gap",
                "0",
                "--json")
            .redirectOutput(out.toFile())
            .start();
    StringBuilder seen = new StringBuilder();
    while (seen.indexOf("iteration") < 0 && process.isAlive()) {
      seen.append((char) process.getErrorStream().read());
    }
    process.toHandle().destroy();
    assertThat(process.waitFor()).isEqualTo(3);
    assertThat(seen.toString())
        .as("the notice of a JVM without the vector module")
        .containsOnlyOnce("scalar code");
    JsonNode answer = new Cli(3, Files.readString(out), "").json();
    assertThat(answer.get("reason").asText()).isEqualTo("interrupted");
    assertThat(answer.get("lower").asDouble())
        .isPositive()
        .isLessThan(answer.get("upper").asDouble());
  }
}
