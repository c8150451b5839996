package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.store.RunFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code bench} on another project's jar, with real forks in lockstep. */
@Timeout(180)
class BenchRivalsTest {
  private static final String BRIEFLY = " -wi 1 -w 10ms -i 2 -r 10ms";

  @TempDir static Path jars;
  @TempDir Path folder;

  @BeforeAll
  static void buildJar() throws IOException {
    SampleJars.buildBoth("Sleeps.java", jars);
  }

  private Cli bench(Object... arguments) {
    return Cli.run(
        Stream.concat(
                Stream.of("bench --json --out", folder, "--jar", jars.resolve("old.jar")),
                Stream.of(arguments))
            .toArray());
  }

  private static List<String> firsts(RunFolder run) {
    return run.manifest().rows().stream()
        .flatMap(ended -> ended.pairings().stream())
        .map(pairing -> pairing.first().toString())
        .toList();
  }

  @Test
  void benchmarksOfAClassAreRivalsInTheOrderGivenAndTheReportHasTheirRatio() throws IOException {
    Cli bench = bench("-- tenfold once -p millis=1 -f 2 -prof gc").expect(0);
    assertThat(bench.err()).contains("measuring 2 rows, which may take up to");
    JsonNode rows = bench.json().path("results");
    assertThat(rows.findValuesAsText("benchmark"))
        .containsExactly("org.sample.Sleeps.tenfold", "org.sample.Sleeps.once");
    assertThat(rows.at("/0/ratio").asDouble()).isOne();
    assertThat(rows.at("/0/seconds").asDouble()).isGreaterThan(0.0099);
    assertThat(rows.at("/1/ratio").asDouble())
        .isCloseTo(
            rows.at("/1/seconds").asDouble() / rows.at("/0/seconds").asDouble(), within(1e-9));

    JsonNode entry = new ObjectMapper().readTree(folder.resolve("jmh.json").toFile()).get(0);
    assertThat(entry.path("forks").asInt()).isEqualTo(2);
    assertThat(entry.at("/primaryMetric/rawData")).hasSize(2);
    assertThat(entry.at("/primaryMetric/scoreUnit").asText()).isEqualTo("s/op");
    assertThat(entry.at("/primaryMetric/scoreConfidence")).hasSize(2);
    assertThat(entry.at("/secondaryMetrics/gc.alloc.rate.norm/scoreUnit").asText())
        .isEqualTo("B/op");
    assertThat(entry.path("jvmArgs")).isEmpty();

    Path page = jars.resolve("report.html");
    Cli.run("report", folder, "--out", page).expect(0);
    String html = Files.readString(page);
    int data = html.indexOf('>', html.indexOf("id=\"data\"")) + 1;
    JsonNode drawn =
        new ObjectMapper().readTree(html.substring(data, html.indexOf("</script>", data)));
    assertThat(drawn.at("/rows/1/ratio/value")).isEqualTo(rows.at("/1/ratio"));
    Cli.run("compare", folder, folder.resolve("jmh.json")).expect(0);
  }

  @Test
  void versusSetsAParametersValuesAgainstEachOtherInEachMode() {
    JsonNode rows =
        bench("--versus millis -- once -p millis=3,1 -bm thrpt,sample -f 1" + BRIEFLY)
            .expect(0)
            .json();
    assertThat(rows.findValuesAsText("verdict"))
        .containsExactly("baseline", "baseline", "inconclusive", "inconclusive");
    assertThat(rows.findValues("seconds").subList(0, 2))
        .allSatisfy(seconds -> assertThat(seconds.asDouble()).isGreaterThan(0.0029));
    assertThat(firsts(RunFolder.open(folder))).hasSize(4).containsOnly("Sleeps.once millis=3");
  }

  @Test
  void jvmsAreTheRivalsAndEachGetsItsFlags() {
    JsonNode rows =
        bench("--jvm plain= --jvm slow=-Dsample.factor=20 -- once -f 1" + BRIEFLY).expect(0).json();
    assertThat(rows.findValuesAsText("jvm")).containsExactly("plain", "slow", "plain", "slow");
    assertThat(rows.at("/results/3/seconds").asDouble()).isGreaterThan(0.059);
    RunFolder run = RunFolder.open(folder);
    assertThat(run.manifest().groups()).hasSize(2);
    assertThat(run.scores().get(0).setup().flags()).isEmpty();
    assertThat(run.scores().get(1).setup().flags()).containsExactly("-Dsample.factor=20");
  }

  @Test
  void rivalsThatDoNotFitInMemoryRunInGroupsThatShareTheFirst() {
    bench("--versus millis -- once -p millis=1,2,3 -f 1 -jvmArgs -XX:MaxRAMPercentage=45" + BRIEFLY)
        .expect(0);
    RunFolder run = RunFolder.open(folder);
    assertThat(run.scores()).extracting(score -> score.forkMeans().size()).containsExactly(2, 1, 1);
    assertThat(firsts(run)).hasSize(3).containsOnly("Sleeps.once millis=1");
  }

  @Test
  void firstRivalThatFailsLeavesTheOthersTheirRatio() {
    Cli bench = bench("-- Sleeps -p millis=1 -f 1" + BRIEFLY).expect(1);
    assertThat(bench.json().findValuesAsText("verdict"))
        .containsExactly("failed", "baseline", "inconclusive");
    assertThat(bench.json().at("/results/0/note").asText()).isEqualTo("out of order");
    assertThat(firsts(RunFolder.open(folder))).hasSize(2).containsOnly("Sleeps.once millis=1");
  }

  @Test
  void roundsEndAtThePrecisionOrAtTheBudget() throws IOException {
    bench("--budget 0 -- once tenfold -p millis=1" + BRIEFLY).expect(0);
    Manifest.Ended spent = RunFolder.open(folder).manifest().rows().get(1);
    assertThat(spent.pairings().get(0).ratios()).hasSize(1);
    assertThat(spent.notes()).containsExactly("the budget ended before the ratio was within 2.0%");

    Files.delete(folder.resolve("run.json"));
    Files.delete(folder.resolve("jmh.json"));
    JsonNode row =
        bench("--precision 0.9 --budget 150 -- once tenfold -p millis=1" + BRIEFLY)
            .expect(0)
            .json()
            .at("/results/1");
    assertThat(row.path("high").asDouble()).isLessThanOrEqualTo(1.9 * row.path("ratio").asDouble());
    assertThat(RunFolder.open(folder).manifest().rows().get(1).pairings().get(0).ratios())
        .hasSizeGreaterThanOrEqualTo(4);
  }

  @Test
  void unpairedRowsOfAClassPathAreJmhsOwnEntries() {
    String classPath = jars.resolve("old.jar") + File.pathSeparator + jars.resolve("absent");
    Cli bench =
        Cli.run(
                "bench --unpaired --classpath",
                classPath,
                "--out",
                folder,
                "-- once tenfold -p millis=1 -f 2" + BRIEFLY)
            .expect(0);
    assertThat(bench.err()).contains("absent: is on the class path", "[2/2]");
    assertThat(bench.out()).contains("one after the other", "baseline");
    RunFolder run = RunFolder.open(folder);
    assertThat(firsts(run)).isEmpty();
    assertThat(run.scores().get(0).forks())
        .hasSize(2)
        .allSatisfy(fork -> assertThat(fork).hasSize(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--versus milis|did you mean millis",
        "--precision 2|fraction between 0 and 1",
        "--budget -1|at least 0",
        "--jvm -Xint|NAME=[JAVA] FLAGS",
        "--jvm a= --jvm a=-Xint|the same name",
        "--jvm a=/no/such/java|the forks cannot start",
        "--classpath x|not both",
        "oracle|after --",
        "-- nothing|org.sample.Sleeps.once",
        "-- -p size=1|size"
      })
  void badUsageIsFoundBeforeAnyFork(String arguments, String message) {
    bench(arguments).expectRefusal(message);
    assertThat(folder).isEmptyDirectory();
  }
}
