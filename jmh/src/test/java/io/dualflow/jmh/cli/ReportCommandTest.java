package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.harness.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

@Timeout(300)
class ReportCommandTest {
  private static final String HOSTILE = "</script><img src=x onerror=alert(1)>&";
  private static final String OURS = "io.dualflow.jmh.suite.ToyBenchmark.run";
  private static final String FOREIGN = "other.ToyBenchmark.run";
  private static final Path SAMPLE = Path.of("src/test/resources/format-1");

  @TempDir Path folder;

  /**
   * Plain JMH results: {@code instances} problems, each with two methods on one and two threads.
   */
  private Path results(String benchmark, String name, int instances, double slowdown)
      throws IOException {
    List<Object> rows = new ArrayList<>();
    for (int i = 0; i < 4 * instances; i++) {
      double time = slowdown * (1 + i / 4) * (1 + i % 2) / (1 + i / 2 % 2);
      Map<String, Object> findings = new TreeMap<>();
      Map.of(
              "share.oracle",
              0.7,
              "share.qp",
              0.3,
              "size.arcs",
              10.0 + i,
              "reach.1.seconds",
              time / 4000,
              "reach.1.calls",
              3.0,
              "reach.2.seconds",
              time / 2000,
              "reach.2.calls",
              20.0)
          .forEach((key, value) -> findings.put(key, Map.of("score", value)));
      rows.add(
          Map.of(
              "benchmark",
              benchmark,
              "mode",
              "avgt",
              "params",
              Map.of(
                  "instance",
                  "net" + i / 4,
                  "method",
                  i % 2 == 0 ? "plain" : HOSTILE,
                  "threads",
                  "" + (1 + i / 2 % 2)),
              "primaryMetric",
              Map.of(
                  "scoreUnit",
                  "ms/op",
                  "rawData",
                  List.of(List.of(time), List.of(1.01 * time), List.of(0.99 * time))),
              "secondaryMetrics",
              findings));
    }
    return Files.writeString(folder.resolve(name), Json.write(rows));
  }

  @Test
  void pageDrawsEveryChartOfflineAndFiltersAndExports() throws Exception {
    Path page = folder.resolve("report.html");
    Cli.run(
            "report",
            SAMPLE,
            results(OURS, "old.json", 3, 1),
            results(OURS, "new.json", 3, 1.3),
            "--out",
            page)
        .expect(0);
    try (Browser browser = new Browser(folder)) {
      browser.open(page);
      assertThat(browser.all(".chart"))
          .allSatisfy(
              chart ->
                  assertThat(chart.findElements(By.cssSelector("svg path"))).hasSizeGreaterThan(5))
          .extracting(chart -> chart.getDomAttribute("data-name"))
          .containsExactly(
              "changes",
              "wins",
              "time",
              "scores",
              "verdicts",
              "shares",
              "gap-time",
              "gap-calls",
              "profile",
              "size",
              "threads",
              "history");
      assertThat(browser.text("#verdicts")).contains("12 slower");
      assertThat(browser.text("#runs")).contains("format-1", "OpenJDK", "cores");
      assertThat(browser.text("#scores table")).contains(HOSTILE, "0.5×");
      assertThat(browser.all("img")).isEmpty();

      assertThat(browser.text("#wins")).contains(HOSTILE);

      browser.choose("#filters select[name=instance]", "net2");
      assertThat(browser.text("#count")).startsWith("8 of");
      assertThat(browser.all("#scores tr")).hasSize(5);

      browser.all("#shares button").get(0).sendKeys(Keys.ENTER);
      Path svg = folder.resolve("shares.svg");
      while (!Files.exists(svg) || Files.size(svg) == 0) {
        Thread.sleep(50);
      }
      assertThat(
              DocumentBuilderFactory.newInstance()
                  .newDocumentBuilder()
                  .parse(svg.toFile())
                  .getDocumentElement()
                  .getTextContent())
          .contains("share of the solve's time", "oracle", HOSTILE);
      assertThat(browser.log("browser")).isEmpty();
      assertThat(browser.requests()).containsExactly(page.toUri().toString());
    }
  }

  @Test
  void fiveThousandRowsAreShownAPageAtATime() throws IOException {
    Path page = folder.resolve("large.html");
    Cli.run(
            "report",
            results(FOREIGN, "a.json", 625, 1),
            results(FOREIGN, "b.json", 625, 1.05),
            "--out",
            page)
        .expect(0);
    try (Browser browser = new Browser(folder)) {
      browser.open(page);
      assertThat(browser.text("#count")).isEqualTo("5000 of 5000 rows");
      browser.choose("#scores select[name=rows]", "2491 to 2500 of 2500");
      assertThat(browser.all("#scores tr")).hasSize(11);
      assertThat(browser.log("browser")).isEmpty();
    }
  }

  @Test
  void runFolderOfFormatOneOpensWhole() {
    RunFolder run = RunFolder.open(SAMPLE);
    assertThat(run.manifest().formatVersion()).isOne();
    assertThat(run.scores().stream().map(Score::row))
        .containsExactlyElementsOf(run.manifest().plan())
        .hasSize(2);
    assertThat(run.manifest().rows().get(0).findings()).containsKeys("answer.lower", "iterations");
    assertThat(run.manifest().checksums()).containsKey("grid:25 bpr");
    Cli.run("compare", SAMPLE, SAMPLE).expect(0);
    Cli.run("merge", SAMPLE, "--out", folder).expect(0);
    assertThat(RunFolder.open(folder)).isEqualTo(run);
  }

  @Test
  void badInputWritesNoPage() throws IOException {
    Path page = folder.resolve("report.html");
    Cli.run("report", folder, "--out", page).expectRefusal("holds no run folder");
    Cli.run("report", Files.writeString(folder.resolve("cut.json"), "[\n{"), "--out", page)
        .expectRefusal("cut.json:2");
    Cli.run("report", SAMPLE, "--out", folder.resolve("cut.json")).expectRefusal("name it *.html");
    assertThat(page).doesNotExist();
  }
}
