package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class CompareCommandTest {
  @TempDir Path folder;

  private static String entry(
      String name, String extra, String mode, String unit, double... forks) {
    boolean sample = mode.equals("sample");
    String raw =
        Arrays.stream(forks)
            .mapToObj(
                x -> sample ? "[[[" + x / 2 + ",2],[" + 2 * x + ",1]]]" : "[" + x + "," + x + "]")
            .collect(Collectors.joining(","));
    return """
    {"benchmark": "org.example.%s", "mode": "%s", "threads": 1, %s
     "primaryMetric": {"score": %s, "scoreError": "NaN", "scoreUnit": "%s", "%s": [%s]}}\
    """
        .formatted(name, mode, extra, forks[0], unit, sample ? "rawDataHistogram" : "rawData", raw);
  }

  private Cli compare(String base, String next, String options) throws IOException {
    return Cli.run(
        "compare",
        Files.writeString(folder.resolve("base.json"), "[" + base + "]"),
        Files.writeString(folder.resolve("new.json"), "[" + next + "]"),
        options);
  }

  @ParameterizedTest
  @CsvSource({
    "avgt,ms/op,100,ms/op,120,slower,1.2",
    "thrpt,ops/s,100,ops/s,125,faster,0.8",
    "thrpt,ops/s,1000,ops/ms,0.5,slower,2",
    "avgt,ms/op,1,us/op,1000,same,1",
    "sample,ns/op,100,us/op,0.15,slower,1.5",
    "ss,min/op,1,s/op,61,same,1.0167"
  })
  void ratioIsNewTimeOverBaseTimeInEveryModeAndUnit(
      String mode,
      String baseUnit,
      double base,
      String newUnit,
      double next,
      String verdict,
      double ratio)
      throws IOException {
    Cli cli =
        compare(
            entry("A.a", "", mode, baseUnit, base * 0.995, base, base * 1.005),
            entry("A.a", "", mode, newUnit, next * 0.995, next, next * 1.005),
            "--json");
    JsonNode row = cli.expect(verdict.equals("slower") ? 1 : 0).json().get("results").get(0);
    assertThat(row.get("verdict").asText()).isEqualTo(verdict);
    assertThat(row.get("ratio").asDouble())
        .isCloseTo(ratio, within(1e-3))
        .isBetween(row.get("low").asDouble(), row.get("high").asDouble());
  }

  @Test
  void oneForkIsInconclusiveAndSaysHowManyWouldDecide() throws IOException {
    JsonNode row =
        compare(
                entry("A.a", "", "avgt", "ms/op", 1),
                entry("A.a", "", "avgt", "ms/op", 2),
                "--json")
            .expect(0)
            .json()
            .get("results")
            .get(0);
    assertThat(row.get("verdict").asText()).isEqualTo("inconclusive");
    assertThat(row.get("forksNeeded").asInt()).isBetween(2, 5);
  }

  @Test
  void rowsMatchByParametersModeAndThreads() throws IOException {
    String plain = entry("A.a", "", "avgt", "ms/op", 1, 1);
    String small = entry("A.b", "\"params\": {\"n\": \"1\"},", "avgt", "ms/op", 1, 1);
    String base = String.join(",", plain, small);
    String next =
        String.join(
            ",",
            small.replace("\"1\"", "\"2\""),
            plain,
            plain.replace("avgt", "ss"),
            plain.replace("\"threads\": 1", "\"threads\": 2"));
    assertThat(compare(base, next, "--json").expect(1).json().findValuesAsText("verdict"))
        .containsExactly("same", "missing", "new", "new", "new");
  }

  @Test
  void wrongAnswerFailsHoweverFastAndASlowerMethodNamesItsPhase() throws IOException {
    String metrics =
        """
        "jdkVersion": "%s", "secondaryMetrics": {"·answer.lower": {"score": %s}, "answer.upper": {"score": %s},
          "share.oracle": {"score": %s}, "share.qp": {"score": %s}},\
        """;
    String base =
        entry("A.a", metrics.formatted("17", 10, 11, 0.8, 0.2), "avgt", "ms/op", 10, 10.01);
    Cli wrong =
        compare(
                base,
                entry("A.a", metrics.formatted("25", 12, 13, 0.8, 0.2), "avgt", "ms/op", 1, 1),
                "")
            .expect(1);
    assertThat(wrong.out()).contains("failed", "wrong answer");
    assertThat(wrong.err()).contains("the JVM differs: 17 against 25");
    assertThat(
            compare(
                    base,
                    entry(
                        "A.a",
                        metrics.formatted("17", 10, 11, 0.6, 0.4),
                        "avgt",
                        "ms/op",
                        14,
                        14.01),
                    "")
                .expect(1)
                .out())
        .contains("the qp phase grew");
  }

  @Test
  void textFromFilesStaysTextInMarkdownAndJunit() throws Exception {
    String params = "\"params\": {\"x\": \"a|<b>&\\u0001\"},";
    String base = entry("A.a", params, "avgt", "ms/op", 1, 1);
    String next = entry("A.a", params, "avgt", "ms/op", 2, 2);
    assertThat(compare(base, next, "--format markdown").expect(1).out())
        .contains("a\\|&lt;b>&amp;");
    Path xml =
        Files.writeString(
            folder.resolve("out.xml"), compare(base, next, "--format junit").expect(1).out());
    Document document =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(xml.toFile());
    assertThat(document.getElementsByTagName("failure").getLength()).isEqualTo(1);
  }

  @Test
  void fileCutOffAnywhereIsRefusedWithItsLine() throws IOException {
    String whole = "[" + entry("A.a", "", "avgt", "ms/op", 1, 2) + "]";
    Path good = Files.writeString(folder.resolve("good.json"), whole);
    for (int length = 0; length < whole.length(); length += 3) {
      Cli.run(
              "compare",
              good,
              Files.writeString(folder.resolve("cut.json"), whole.substring(0, length)))
          .expectRefusal("cut.json:");
    }
    for (String broken :
        List.of(
            "{}",
            "[1]",
            "[{\"benchmark\": oops}]",
            "[".repeat(5000),
            whole.replace("ms/op", "apples"))) {
      Cli.run("compare", Files.writeString(folder.resolve("bad.json"), broken), good)
          .expectRefusal("bad.json:1");
    }
  }

  @Test
  void unknownRevisionIsRefused() {
    Cli.run("gate --base no-such-revision path").expectRefusal("unknown revision");
    Cli.run("gate --base no-such-revision --bisect path").expect(255);
  }
}
