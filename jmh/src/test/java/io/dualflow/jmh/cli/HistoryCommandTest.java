package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.dualflow.jmh.harness.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class HistoryCommandTest {
  private static final Path SAMPLE = Path.of("src/test/resources/format-1");

  @TempDir Path folder;
  private final Random random = new Random(1);

  /** Its forks agree far better than its runs, which differ by 1%. */
  private Map<String, Object> row(int size, String mode, double time, int forks) {
    double noisy = time * Math.exp(0.01 * random.nextGaussian());
    boolean rate = mode.equals("thrpt");
    List<List<Double>> scores =
        IntStream.range(0, forks)
            .mapToObj(fork -> List.of((rate ? 1 / noisy : noisy) * (1 + 1e-4 * fork)))
            .toList();
    return new HashMap<>(
        Map.of(
            "benchmark",
            "other.Sort.quick",
            "mode",
            mode,
            "params",
            Map.of("size", "" + size),
            "primaryMetric",
            Map.of("scoreUnit", rate ? "ops/ms" : "ms/op", "rawData", scores)));
  }

  private List<Path> runs(int count, IntFunction<List<Map<String, Object>>> rowsOf)
      throws IOException {
    List<Path> files = new ArrayList<>();
    for (int run = 0; run < count; run++) {
      files.add(Files.writeString(folder.resolve(run + ".json"), Json.write(rowsOf.apply(run))));
    }
    return files;
  }

  private static Cli run(String command, List<?> runs, Object... options) {
    return Cli.run(
        Stream.of(List.of(command), runs, List.of(options)).flatMap(List::stream).toArray());
  }

  @Test
  void ratioAboveOneIsSlowerInEveryMode() throws IOException {
    for (String mode : List.of("thrpt", "avgt", "sample", "ss")) {
      int forks = mode.equals("ss") ? 1 : 3;
      List<Path> runs =
          runs(20, i -> List.of(row(1, mode, 5, forks), row(2, mode, i < 12 ? 10 : 11, forks)));
      JsonNode steps = run("history", runs, "--json").expect(0).json().path("steps");
      assertThat(steps).hasSize(1);
      JsonNode step = steps.get(0);
      assertThat(step.fieldNames())
          .toIterable()
          .containsExactly("benchmark", "params", "run", "ratio", "low", "high");
      assertThat(step.path("benchmark").asText()).isEqualTo("other.Sort.quick");
      assertThat(step.at("/params/size").asText()).isEqualTo("2");
      assertThat(step.path("run").asText()).isEqualTo(runs.get(12).toString());
      assertThat(step.path("ratio").asDouble())
          .isCloseTo(1.1, within(0.02))
          .isStrictlyBetween(step.path("low").asDouble(), step.path("high").asDouble());
    }
  }

  @Test
  void rowsMayComeAndGoAndChangeTheirFlags() throws IOException {
    List<Path> runs =
        runs(
            20,
            i -> {
              Map<String, Object> row = row(1, "avgt", i < 10 ? 10 : 8, 1);
              row.put("jvmArgs", List.of(i < 10 ? "-Xmx1g" : "-Xmx2g"));
              return i == 9 || i == 10 ? List.of(row(2, "avgt", 1, 1)) : List.of(row);
            });
    Cli text = run("history", runs).expect(0);
    String change = "the JVM flags changed from -Xmx1g to -Xmx2g";
    assertThat(text.out()).contains("11.json", "faster", change, "8.json", "1 step in 1 row");
    assertThat(text.err()).contains("too few: Sort.quick size=2");
    assertThat(run("history", runs, "--json").err()).contains(change);
  }

  @Test
  void driftsLastOutliersAndOtherBatchSizesAreToldButAreNoSteps() throws IOException {
    List<Path> runs =
        runs(
            24,
            i -> {
              Map<String, Object> batched = row(3, "ss", i < 12 ? 1 : 10, 1);
              batched.put("measurementBatchSize", i < 12 ? 1 : 10);
              return List.of(
                  row(1, "avgt", Math.pow(1.01, i), 1), row(2, "avgt", i < 23 ? 1 : 2, 1), batched);
            });
    Cli text = run("history", runs).expect(0);
    assertThat(text.out()).contains("size=1 (avgt) drifts", "size=2 (avgt) took", "0 steps");
    assertThat(text.err()).contains("12.json: Sort.quick size=3 has another unit or batch size");
  }

  @Test
  void runFoldersKeepTheirNamesAndTellOfFailuresAndANewCpu() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      JsonNode manifest = mapper.readTree(SAMPLE.resolve("run.json").toFile());
      JsonNode scores = mapper.readTree(SAMPLE.resolve("jmh.json").toFile());
      ((ObjectNode) manifest.path("environment")).put("cpu", i < 4 ? "Old" : "New");
      ((ObjectNode) scores.at("/0/primaryMetric"))
          .putPOJO("rawData", List.of(List.of(i < 4 ? 2.0 : 3.0)));
      if (i == 1) {
        ((ObjectNode) manifest.at("/rows/1")).put("error", "it threw");
      }
      Path run = Files.createDirectory(folder.resolve("night" + i));
      mapper.writeValue(run.resolve("run.json").toFile(), manifest);
      mapper.writeValue(run.resolve("jmh.json").toFile(), scores);
      names.add(run + "/");
    }
    Cli json = run("history", names, "--json").expect(0);
    assertThat(json.json().findValuesAsText("run")).containsExactly(names.get(4));
    assertThat(json.err()).contains("the CPU changed from Old", "night1/: left out, as failed");
  }

  @Test
  void oneRunHasNoStepsAndBadInputIsRefused() throws IOException {
    assertThat(Cli.run("history", SAMPLE, "--json").expect(0).json().path("steps")).isEmpty();
    Cli.run("history", SAMPLE, Files.writeString(folder.resolve("cut.json"), "[\n{"))
        .expectRefusal("cut.json:2");
    Cli.run("history", folder.resolve("absent.json")).expectRefusal("absent.json");
    Cli.run("history", folder).expectRefusal(folder.toString());
    Cli.run("history").expectRefusal("RUN");
  }

  @Test
  void reportMarksAStepEvenInTheLastOfManyRows() throws IOException {
    List<Path> runs =
        runs(
            30,
            i ->
                IntStream.range(10, 20)
                    .mapToObj(size -> row(size, "avgt", size == 19 && i >= 18 ? 22.8 : size, 3))
                    .toList());
    Path page = folder.resolve("report.html");
    run("report", runs, "--out", page).expect(0);
    try (Browser browser = new Browser(folder)) {
      browser.open(page);
      assertThat(browser.text("#history svg"))
          .containsPattern("step \\+(19|20)")
          .containsOnlyOnce("step");
      assertThat(browser.all("#history tr")).hasSize(2);
      assertThat(browser.text("#history table")).contains("size 19", "18.json");
      assertThat(browser.text("#changes")).contains("a lasting step", "size 19", "since 18.json");
      assertThat(browser.log("browser")).isEmpty();
    }
  }
}
