package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.InputSource;

/** Result files as other projects and tools write them. */
class CompareFilesTest {
  private static final Path CASES = Path.of("src/test/resources/compare");

  @TempDir Path folder;

  private static String metric(String unit, double score) {
    return "{\"score\": %s, \"scoreUnit\": \"%s\", \"rawData\": [[%s], [%s], [%s]]}"
        .formatted(score, unit, score * 0.999, score, score * 1.001);
  }

  private static String entry(String mode, String unit, double score, String extra) {
    return "{\"benchmark\": \"x.B.run\", \"mode\": \"%s\", %s \"primaryMetric\": %s}"
        .formatted(mode, extra, metric(unit, score));
  }

  private static String flagged(double score, String flags) {
    return entry("avgt", "ms/op", score, "\"jvmArgs\": [\"" + flags.replace(" ", "\",\"") + "\"],");
  }

  private Path file(String name, String... entries) throws IOException {
    return Files.writeString(folder.resolve(name), "[" + String.join(",", entries) + "]");
  }

  private Cli compare(String base, String next, String options) throws IOException {
    return Cli.run("compare", file("a.json", base), file("b.json", next), "--json", options);
  }

  private static List<String> verdicts(Cli cli) {
    return cli.json().findValuesAsText("verdict");
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/compare/cases.csv")
  void knownCaseGivesItsResult(
      String command,
      int exit,
      @Nullable Double ratio,
      @Nullable String verdicts,
      @Nullable String message) {
    Cli cli =
        Cli.run(
            Stream.of((command + " --json").split(" "))
                .map(word -> word.matches(".*\\.(json|txt)") ? CASES.resolve(word) : word)
                .toArray());
    cli.expect(exit);
    if (ratio != null) {
      assertThat(cli.json().findValue("ratio").asDouble()).isCloseTo(ratio, within(1e-6));
    }
    if (verdicts != null) {
      assertThat(verdicts(cli)).containsExactlyInAnyOrder(verdicts.split(" "));
    }
    if (message != null) {
      assertThat((cli.out() + cli.err()).toLowerCase(Locale.ROOT)).contains(message);
    }
  }

  @Test
  void rowsThatDifferInFlagsMeetTheirLikeInAnyOrder() throws IOException {
    Cli cli =
        compare(
            String.join(
                ",", flagged(1, "-Da -Xg1"), flagged(5, "-Da -Xz"), flagged(9, "-Da -Xint")),
            String.join(",", flagged(5, "-Db -Xz"), flagged(2, "-Db -Xg1")),
            "");
    assertThat(verdicts(cli)).containsExactly("slower", "same", "missing");
    assertThat(cli.json().findValuesAsText("variant")).containsExactly("-Xg1", "-Xz", "-Xint");
    assertThat(cli.err()).contains("only the base has -Da, and only the new side has -Db (2 rows)");
  }

  @Test
  void settingsThatDifferAreNamed() throws IOException {
    Cli cli =
        compare(
            entry("avgt", "ms/op", 1, "\"warmupIterations\": 5,"),
            entry("avgt", "ms/op", 1, "\"warmupIterations\": 0,"),
            "");
    assertThat(cli.expect(0).err()).contains("warmupIterations differs: 5 against 0");
  }

  @Test
  void rowsThatAreEquallyAlikeMeetInFileOrder() throws IOException {
    String base = flagged(1, "-Xmx1g") + "," + flagged(2, "-Xmx2g");
    Cli cli = compare(base, flagged(1, "-Xmx4g") + "," + flagged(2, "-Xmx8g"), "").expect(0);
    assertThat(verdicts(cli)).containsExactly("same", "same");
    assertThat(cli.err()).contains("only the base has -Xmx2g, and only the new side has -Xmx8g");
    assertThat(verdicts(compare(base, flagged(1, "-Xmx4g"), "")))
        .containsExactly("same", "missing");
    assertThat(verdicts(compare(flagged(1, "-Xmx4g"), base, ""))).containsExactly("same", "new");
  }

  @Test
  void sidesWithNoRowInCommonSaySo() throws IOException {
    String row = flagged(1, "-Da");
    assertThat(compare(row, row.replace("run", "walk"), "").expect(1).err())
        .contains("nothing was compared");
    assertThat(compare(row, "", "").expect(1).err()).contains("nothing was compared");
    assertThat(compare(row, row, "").expect(0).err()).isEmpty();
  }

  @Test
  void secondaryResultsThatCannotBeToldAreNamed() throws IOException {
    String twins = group("thrpt", "ops/s", 2, 10, "get=9 made=1 put=1");
    assertThat(compare(twins, twins, "").err()).contains("not compared", "made, put");
    String idle = group("thrpt", "ops/s", 3, 10, "full=0 get=9 put=1");
    assertThat(compare(idle, idle, "").err()).contains("run:full is not compared");
  }

  @Test
  void countersThatNearlyMakeUpAScoreOfJmhsOwnAreNoMembers() throws IOException {
    String counted =
        group("thrpt", "ops/s", 4, 10.123456789012345, "hits=9 misses=1.2")
            .replace("\"rawData", "\"scorePercentiles\": {}, \"rawData");
    assertThat(verdicts(compare(counted, counted, ""))).containsExactly("same");
  }

  private static String group(String mode, String unit, int threads, double whole, String parts) {
    List<String> metrics =
        Stream.of(parts.split(" "))
            .map(part -> part.split("="))
            .map(part -> "\"" + part[0] + "\": " + metric(unit, Double.parseDouble(part[1])))
            .toList();
    return entry(
        mode,
        unit,
        whole,
        "\"threads\": %d, \"secondaryMetrics\": {%s},"
            .formatted(threads, String.join(",", metrics)));
  }

  @ParameterizedTest
  @CsvSource({
    "thrpt,ops/s,2,10,get=9 put=1,get=9.9 put=0.1,same faster slower",
    "thrpt,ops/s,2,10,get=9 misses=3 put=1,get=9.9 misses=1 put=0.1,same faster slower",
    "thrpt,ops/s,2,10,get=9 put=1,get=10 put=0,same faster failed",
    "avgt,ns/op,2,10,get=19 put=1,get=15 put=5,same faster slower",
    "sample,ns/op,2,10,get=10 get:p0.99=20 put=10,get=10 get:p0.99=90 put=10,same same same",
    "sample,ns/op,4,10,p0.50=9 p0.99=20,p0.50=9 p0.99=90,same",
    "thrpt,ops/s,1,10,hits=9 misses=1,hits=9.9 misses=0.1,same",
    "avgt,ns/op,4,10,hits=11 misses=110,hits=10.1 misses=1010,same",
    "thrpt,ops/s,4,10,hits=9 misses=1,hits=9 misses=5,same",
    "thrpt,ops/s,4,10,hits=10 misses=0,hits=10 misses=0,same same",
    "thrpt,ops/s,3,10,full=0 get=9 put=1,full=0 get=9.9 put=0.1,same faster slower",
    "avgt,ns/op,3,70,full=90 get=100 made=11 put=10,full=9 get=80 made=56 put=50,same faster"
        + " slower",
    "avgt,ns/op,4,77.5,full=500 get=100 put=10,full=900 get=100 put=10,same same same",
    "avgt,ns/op,4,77.4,full=500 get=100 put=10,full=900 get=97 put=20,same same slower",
    "avgt,ns/op,64,99,get=100 n=777 put=36,get=99.5 n=555 put=67.5,same same slower",
    "avgt,ns/op,4,20,a=10 b=20 c=30,a=10 b=20 c=30,same same same same"
  })
  void membersOfAGroupAreRowsButCountersAndPercentilesAreNot(
      String mode,
      String unit,
      int threads,
      double whole,
      String base,
      String next,
      String expected)
      throws IOException {
    Cli cli =
        compare(
            group(mode, unit, threads, whole, base), group(mode, unit, threads, whole, next), "");
    assertThat(verdicts(cli)).containsExactly(expected.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "thrpt,ops/sec,2000,ops/ms,1,2",
    "thrpt,ops/min,120,operations per second,1,2",
    "avgt,sec/op,1,ms/op,2000,2",
    "avgt,µs/op,1,ns/op,2000,2",
    "avgt,μs/op,1,usec/op,2,2",
    "avgt,?s/op,1,microseconds/op,2,2",
    "thrpt,MB/s,10,MB/s,5,2",
    "thrpt,frames,10,frames,5,2",
    "avgt,cycles/op,5,cycles/op,10,2"
  })
  void unitsCompareInAnySpellingAndUnknownOnesByTheMode(
      String mode, String baseUnit, double base, String newUnit, double next, double ratio)
      throws IOException {
    Cli cli =
        compare(entry(mode, baseUnit, base, ""), entry(mode, newUnit, next, ""), "").expect(1);
    assertThat(cli.json().findValue("ratio").asDouble()).isCloseTo(ratio, within(1e-9));
  }

  @Test
  void unknownUnitIsNeverTakenForSecondsOrForAnotherUnit() throws IOException {
    String cycles = entry("avgt", "cycles/op", 1, "");
    assertThat(compare(cycles, cycles, "").expect(0).json().findValue("baseSeconds").isNull())
        .isTrue();
    compare(entry("avgt", "ms/op", 1, ""), cycles, "")
        .expectRefusal("b.json:1: the unit \"cycles/op\"");
    compare(entry("thrpt", "MB/s", 1, ""), entry("thrpt", "kB/s", 1, ""), "").expectRefusal("kB/s");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,größe é,true",
    "windows-31j,性能表,true",
    "windows-31j,ソート,true",
    "GBK,性能测试,true",
    "GBK,淺,false",
    "Big5,成功,true",
    "EUC-KR,성능,false",
    "windows-1251,тесты,true",
    "windows-1250,Łódź,false",
    "IBM850,größe,false"
  })
  void legacyCodePageMatchesItsUnicodeTwin(String charset, String value, boolean tellsAlone)
      throws IOException {
    String text = entry("avgt", "ms/op", 1, "\"params\": {\"s\": \"" + value + "\"},");
    Path unicode = file("unicode.json", text);
    Path legacy =
        Files.writeString(
            folder.resolve("legacy.json"), "[" + text + "]", Charset.forName(charset));
    for (Path[] sides : new Path[][] {{unicode, legacy}, {legacy, unicode}, {legacy, legacy}}) {
      Cli cli = Cli.run("compare", sides[0], sides[1], "--json");
      assertThat(verdicts(cli)).containsExactly("same");
      assertThat(cli.err()).containsOnlyOnce("legacy.json is not UTF-8");
      if (tellsAlone || !sides[0].equals(sides[1])) {
        assertThat(cli.json().findValue("s").asText()).isEqualTo(value);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "text!Benchmark  (n)  Mode  Cnt  Score   Error  Units",
        "text![info] # JMH version: 1.37",
        "CSV!\"Benchmark\",\"Mode\",\"Threads\",\"Samples\",\"Score\"",
        "SCSV!\"Benchmark\";\"Mode\";\"Threads\";\"Samples\";\"Score\"",
        "LaTeX!\\begin{tabular}{r|rl}"
      })
  void otherOutputOfJmhIsCalledWhatItIs(String format, String head) throws IOException {
    Path file = Files.writeString(folder.resolve("result.json"), head + "\n");
    String message =
        "result.json:1: this is JMH's " + format + " output, not its JSON; run JMH with -rf json";
    Cli.run("compare", file, file).expectRefusal(message);
    Cli.run("report", file, "--out", folder.resolve("page.html")).expectRefusal(message);
  }

  @Test
  void failAboveIsAStrictLimitOfAtLeastOne() throws IOException {
    String base = entry("avgt", "ms/op", 100, "");
    String next = entry("avgt", "ms/op", 103, "");
    compare(base, next, "--fail-above 1.03").expect(0);
    assertThat(compare(base, next, "--fail-above 1.02").expect(1).out())
        .contains("past --fail-above");
    compare(base, next, "--fail-above 0.2").expectRefusal("at least 1");
  }

  @Test
  void emptyBaseIsRefusedAndAnEmptyNewSideIsMissing() throws IOException {
    compare("", entry("avgt", "ms/op", 1, ""), "").expectRefusal("nothing to compare");
    assertThat(verdicts(compare(entry("avgt", "ms/op", 1, ""), "", "").expect(1)))
        .containsExactly("missing");
  }

  @Test
  void junitFailureHasABody() throws Exception {
    Cli cli =
        Cli.run(
            "compare",
            CASES.resolve("flags-a.json"),
            CASES.resolve("flags-b.json"),
            "--format junit");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(cli.out())))
                .getElementsByTagName("failure")
                .item(0)
                .getTextContent())
        .contains("slower", "base: 10.0 us", "new: 200 us", "ratio: 20.000", "-Xint");
  }

  @Test
  void reportShowsVariantsMembersAndUnknownUnits() throws IOException {
    Path page = folder.resolve("page.html");
    Cli.run(
            "report",
            CASES.resolve("dupargs-a.json"),
            CASES.resolve("group-a.json"),
            file("cycles.json", entry("ss", "cycles", 1, "")),
            CASES.resolve("enc-b.json"),
            "--out",
            page)
        .expect(0);
    String html = Files.readString(page);
    JsonNode rows =
        new ObjectMapper().readTree(html.substring(html.indexOf("{\"runs\""))).get("rows");
    assertThat(rows.findValuesAsText("JMH variant")).containsExactly("-XX:+UseG1GC", "-XX:+UseZGC");
    assertThat(rows.findValuesAsText("benchmark")).contains("x.B.queue:write");
    assertThat(rows.findValuesAsText("unit")).containsOnlyOnce("cycles");
    assertThat(rows.findValuesAsText("s")).containsExactly("größe|<b>");
  }
}
