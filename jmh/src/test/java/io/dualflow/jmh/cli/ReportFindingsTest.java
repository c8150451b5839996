package io.dualflow.jmh.cli;

import static io.dualflow.jmh.cli.MadeUpRun.around;
import static io.dualflow.jmh.cli.MadeUpRun.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.harness.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

/** What the report's first screen says of runs whose truth is known. One browser serves all. */
@Timeout(120)
class ReportFindingsTest {
  private static final String SOLVE = "MethodBenchmark.solve";
  private static final Map<String, Double> UNSOLVED = Map.of("solved", 0.0);

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void startBrowser(@TempDir Path downloads) {
    browser = new Browser(downloads);
  }

  @AfterAll
  static void endBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void useLaptop() {
    // What a browser's bars leave of a screen of 1366 by 768.
    browser.resize(1366, 650);
  }

  @AfterEach
  void pageLoggedNoError() {
    assertThat(browser.log("browser")).isEmpty();
  }

  private Path open(Path... runs) {
    Path page = folder.resolve("report.html");
    List<Object> arguments = new ArrayList<>(List.of("report --out", page));
    arguments.addAll(List.of(runs));
    Cli.run(arguments.toArray()).expect(0);
    browser.open(page);
    return page;
  }

  private Path saved(String name, MadeUpRun run) throws IOException {
    return run.write(folder.resolve(name), name, 512);
  }

  /** {@code auto} is faster on roads, {@code al} on the grid; two rows' times can be scaled. */
  private static MadeUpRun methods(double alOnCity, double autoOnTown) {
    Map<String, Double> al = Map.of("share.oracle", 0.7, "share.qp", 0.3);
    Map<String, Double> auto = Map.of("share.oracle", 0.2, "share.qp", 0.6, "share.novel", 0.2);
    String terms = " cost=bpr gap=1e-5 threads=1";
    return new MadeUpRun(SOLVE)
        .row("instance=city method=al" + terms, al, around(8 * alOnCity))
        .row("instance=city method=auto" + terms, auto, around(2))
        .row("instance=town method=al" + terms, al, around(3))
        .row("instance=town method=auto" + terms, auto, around(autoOnTown))
        .row("instance=grid method=al" + terms, al, around(1))
        .row("instance=grid method=auto" + terms, auto, around(1.5));
  }

  private static int bottomOf(WebElement element) {
    return element.getRect().getY() + element.getRect().getHeight();
  }

  @Test
  void threeAnswersAndTheirChartsFitTheFirstScreen() throws IOException {
    Path page = open(saved("old", methods(1, 2)), saved("new", methods(1.5, 1)));
    assertThat(browser.text("#changes"))
        .contains("1 row got slower and 1 got faster.", "new against the base old", "4 unchanged")
        .contains("Slower: Warm solve: city, al, +50%", "Faster: Warm solve: town, auto, −50%");
    assertThat(browser.text("#wins"))
        .contains("auto is fastest in 2 of 3 cases, al in 1.")
        .contains("3× to 6× as fast as al on city and town", "al is 1.5× as fast as auto on grid");
    assertThat(browser.text("#wins-chart")).contains("BPR cost, gap 1e-5, 1 thread, 512-bit");
    assertThat(browser.text("#time"))
        .contains("auto spends 60% of its time in the subproblem, al 70% in the oracle.");
    assertThat(browser.text("#time-chart svg")).contains("other work");
    assertThat(browser.all("#findings .chart svg"))
        .hasSize(3)
        .allSatisfy(chart -> assertThat(bottomOf(chart)).isLessThanOrEqualTo(650));

    browser.choose("#wins-chart select", "Warm solve in “old”: auto and al");
    assertThat(browser.text("#wins")).contains("1.5× to 4× as fast as al");

    browser.resize(390, 700);
    browser.open(page);
    int firstChart = browser.all("#findings .figure").get(0).getRect().getY();
    assertThat(browser.all("#findings .words"))
        .hasSize(3)
        .allSatisfy(words -> assertThat(bottomOf(words)).isLessThan(Math.min(700, firstChart)));
    assertThat((Long) browser.driver.executeScript("return document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(390);
  }

  @Test
  void noiseIsNeitherAChangeNorAWin() throws IOException {
    MadeUpRun before =
        new MadeUpRun(SOLVE)
            .row("instance=city method=al", 1, 2, 3)
            .row("instance=city method=ncp", 2, 3, 4);
    MadeUpRun after =
        new MadeUpRun(SOLVE)
            .row("instance=city method=al", 1.5, 3, 4)
            .row("instance=city method=ncp", 1, 2, 3);
    open(saved("old", before), saved("new", after));
    assertThat(browser.text("#changes")).contains("No change stands out", "2 undecided");
    assertThat(browser.text("#wins")).contains("No clear winner.", "on city", "within the noise");
  }

  @Test
  void intervalTooLongForTheChartReachesItsEdge() throws IOException {
    MadeUpRun noisy =
        new MadeUpRun(SOLVE)
            .row("instance=city method=al", 3, 6)
            .row("instance=city method=ncp", around(1));
    open(saved("noisy", noisy));
    String script =
        "const chart = echarts.getInstanceByDom(document.querySelector('#wins-chart .chart'));"
            + "const { xAxis, series } = chart.getOption();"
            + "return Math.max(...series[1].data.flat().map(Number).filter(Number.isFinite))"
            + " + ' of ' + xAxis[0].max";
    assertThat(browser.driver.executeScript(script)).isEqualTo("8 of 8");
  }

  @Test
  void oneForkIsAFirstLook() throws IOException {
    MadeUpRun before = new MadeUpRun(SOLVE).row("instance=a method=al", 1);
    MadeUpRun after =
        new MadeUpRun(SOLVE)
            .row("instance=a method=al", 3)
            .row("instance=a method=ncp", 1)
            .row("instance=b method=al", 1)
            .row("instance=b method=ncp", 1.2);
    open(saved("old", before), saved("new", after));
    assertThat(browser.text("#changes")).contains("Too few forks", "A first look");
    assertThat(browser.text("#wins"))
        .contains("ncp looks fastest in 1 of 2 cases.", "al and ncp tie on b", "A first look");
  }

  @Test
  void otherWidthsAndOtherStudiesAreNoBeforeAndAfter() throws IOException {
    MadeUpRun overlapping =
        new MadeUpRun(SOLVE)
            .row("instance=city method=al cost=bpr gap=1e-5 threads=1", around(20))
            .row("instance=city method=al cost=bpr gap=1e-5 threads=2", around(11));
    open(
        methods(1, 1).write(folder.resolve("wide"), "one", 512),
        methods(2, 2).write(folder.resolve("narrow"), "two", 256),
        overlapping.write(folder.resolve("threads"), "one", 512),
        saved("unrelated", new MadeUpRun(SOLVE).row("instance=sea method=al", around(1))));
    assertThat(browser.text("#changes")).contains("no before and after", "dualflow report");
    assertThat(browser.text("#changes")).contains("differ in rows or vector width");
    assertThat(browser.all("#verdicts option"))
        .extracting(WebElement::getText)
        .containsExactly("threads against the base wide");
  }

  @Test
  void changeOfMachineIsInTheHeadline() throws IOException {
    Path moved = saved("new", methods(2, 1));
    Path manifest = moved.resolve("run.json");
    Files.writeString(manifest, Files.readString(manifest).replace("Some CPU", "Slow CPU"));
    open(saved("old", methods(1, 1)), moved);
    assertThat(browser.text("#changes"))
        .contains("On another machine, 1 row got slower.", "little about the code", "Slow CPU");
  }

  @Test
  void otherJvmAtOneCommitIsNoChangeInTheCode() throws IOException {
    Path old = methods(1, 1).write(folder.resolve("old"), "one", 512);
    Path moved = methods(2, 1).write(folder.resolve("new"), "one", 512);
    Path manifest = moved.resolve("run.json");
    Files.writeString(manifest, Files.readString(manifest).replace("Some VM 17", "Some VM 25"));
    open(old, moved);
    assertThat(browser.text("#changes .headline"))
        .isEqualTo("With the same code, 1 row got slower.");
  }

  @Test
  void runFolderOfFormatOneGetsItsAnswers() {
    open(Path.of("src/test/resources/release/whole"));
    assertThat(browser.text("#wins")).contains("Warm solve", "grid:25", "ncp", "A first look");
    assertThat(browser.text("#time-chart")).contains("grid:25, BPR cost, gap 1e-5, 1 thread");
    assertThat(browser.text("#time .headline")).contains("% of its time in the");
    assertThat(browser.all("#findings .chart svg")).hasSize(2);
  }

  @Test
  void eachRunIsSetAgainstTheOneMostLikeIt() throws IOException {
    MadeUpRun part =
        new MadeUpRun(SOLVE).row("instance=city method=al cost=bpr gap=1e-5 threads=1", around(8));
    open(saved("old", methods(1, 1)), saved("part", part), saved("new", methods(1, 2)));
    assertThat(browser.text("#changes")).contains("1 row got slower.", "new against the base old");
  }

  @Test
  void lossInAnotherRunStandsBesideTheWin() throws IOException {
    MadeUpRun large =
        new MadeUpRun(SOLVE)
            .row("instance=city method=al", around(9))
            .row("instance=city method=auto", around(1));
    MadeUpRun small =
        new MadeUpRun(SOLVE)
            .row("instance=hamlet method=al", around(1))
            .row("instance=hamlet method=auto", around(2));
    open(saved("large", large), saved("small", small));
    assertThat(browser.text("#wins"))
        .contains("auto is fastest on city here, but not everywhere.", "al is fastest on hamlet");
  }

  @Test
  void lossAmongTiesStandsBesideTheWin() throws IOException {
    MadeUpRun large =
        new MadeUpRun(SOLVE)
            .row("instance=city method=al", around(9))
            .row("instance=city method=auto", around(1));
    MadeUpRun small = new MadeUpRun(SOLVE);
    for (String instance : List.of("hamlet", "village", "farm")) {
      small
          .row("instance=" + instance + " method=al", around(1))
          .row("instance=" + instance + " method=auto", around(instance.equals("farm") ? 2 : 1));
    }
    open(saved("large", large), saved("small", small));
    assertThat(browser.text("#wins"))
        .contains("auto is fastest on city here, but not everywhere.")
        .contains("No clear winner in 2 of 3 cases; al wins 1.");
  }

  @Test
  void unequalThreadsOrGapsAreNotCompared() throws IOException {
    MadeUpRun run =
        new MadeUpRun(SOLVE)
            .row("instance=city method=al gap=1e-5 threads=1", around(9))
            .row("instance=city method=auto gap=1e-5 threads=2", around(1))
            .row("instance=city method=fw gap=1e-2 threads=1", around(2));
    open(saved("run", run));
    assertThat(browser.text("#wins")).contains("No two methods", "dualflow bench method");
    assertThat(browser.all("#profiles .chart")).isEmpty();
  }

  @Test
  void solveThatStoppedEarlyIsNotFaster() throws IOException {
    String row = "instance=city method=al";
    open(
        saved("old", new MadeUpRun(SOLVE).row(row, around(9))),
        saved("new", new MadeUpRun(SOLVE).row(row, UNSOLVED, around(1))));
    assertThat(browser.text("#changes .headline")).isEqualTo("1 row failed.");
    assertThat(browser.text("#changes")).contains("it stopped at a limit");
  }

  @Test
  void adviceFitsUnfinishedSolvesAndRaces() throws IOException {
    MadeUpRun stopped =
        new MadeUpRun(SOLVE).row("instance=city", Map.of("solved", 0.0, "share.oracle", 1.0), 5);
    MadeUpRun race =
        new MadeUpRun("RaceBenchmark.process")
            .row("instance=city solver=dualflow", 1, 2)
            .row("instance=city solver=peer", 2, 4);
    open(saved("stopped", stopped), saved("race", race));
    assertThat(browser.text("#time")).contains("No solve finished");
    assertThat(browser.text("#wins")).contains("more repeats would tell");
  }

  @Test
  void failedAndTimedOutContestantsNeverWin() throws IOException {
    MadeUpRun race = new MadeUpRun("RaceBenchmark.process");
    for (String instance : List.of("city", "town")) {
      String row = "instance=" + instance + " limit=0.5 solver=";
      race.row(row + "dualflow", used(4, 300e6), around(2))
          .row(row + "steady", used(8, 100e6), around(8))
          .row(row + "hangs", Map.of("solved", 0.0, "timedOut", 1.0), 0.5)
          .ended(row + "crashes", "wrote no flows");
    }
    open(saved("race", race));
    assertThat(browser.text("#failed")).contains("crashes", "wrote no flows");
    assertThat(browser.text("#wins"))
        .contains("dualflow is fastest in both cases.", "4× as fast as steady")
        .contains("hangs ran over 500 ms in 2 cases", "crashes failed in 2 cases")
        .contains("0.5× the CPU time and 3× the peak memory of steady")
        .doesNotContain("first look");
    String finalShares =
        "return echarts.getInstanceByDom(document.querySelector('#profiles .chart'))"
            + ".getOption().series.map((line) => line.name + ' ' + line.data.pop()[1]).join()";
    assertThat(browser.driver.executeScript(finalShares))
        .isEqualTo("dualflow 100,steady 100,hangs 0,crashes 0");
  }

  private static Map<String, Double> used(double cpuSeconds, double peakBytes) {
    return Map.of("process.cpuSeconds", cpuSeconds, "process.peakBytes", peakBytes);
  }

  @Test
  void anotherProjectsBenchmarksCompeteAndHigherThroughputWins() throws IOException {
    List<Object> entries =
        List.of(
            entry("org.acme.Maps.hash", "thrpt", "ops/ms", "size=10", around(100)),
            entry("org.acme.Maps.scan", "thrpt", "ops/ms", "size=10", around(200)),
            entry("org.acme.Maps.hash", "thrpt", "ops/ms", "size=1000", around(90)),
            entry("org.acme.Maps.scan", "thrpt", "ops/ms", "size=1000", around(3)),
            entry("org.acme.Zip.pack", "ss", "ms/op", "codec=fast", around(1)),
            entry("org.acme.Zip.pack", "ss", "ms/op", "codec=small", around(5)));
    open(Files.writeString(folder.resolve("acme.json"), Json.write(entries)));
    assertThat(browser.text("#wins"))
        .contains(
            "hash is 30× as fast as scan on size 1000", "scan is 2× as fast as hash on size 10")
        .contains("Zip.pack: fast is fastest", "Times only");
    assertThat(browser.text("#time")).contains("-prof stack");
    assertThat(browser.text("#scores table")).contains("Operations a second", "100,000", "10 µs");
  }

  @Test
  void pairedRatiosDecideWhereRawTimesOverlap() throws IOException {
    MadeUpRun run =
        new MadeUpRun(SOLVE)
            .row("instance=city method=al", 1, 2, 4)
            .pairedWith(0)
            .row("instance=city method=ncp", 0.9, 2.1, 4)
            .pairedWith(0, 1.03, 1.04 / 1.002, 1.04, 1.04 * 1.002, 1.05)
            .planned(List.of(List.of(0, 1)), 0.02, Map.of());
    open(saved("lockstep", run));
    // The lead is past the run's precision, though not past the report's threshold.
    assertThat(browser.text("#wins")).contains("al is fastest on city.", "1.04× as fast as ncp");
    assertThat(browser.text("#wins-chart")).contains("taking turns", "multiple of the best");
    assertThat(browser.all("#wins-chart select")).isEmpty();
    // The mean's error is 0.003106, and Student's t at 2% on 4 degrees is 3.747.
    assertThat(browser.text("#scores table")).contains("1.040 (1.028 to 1.052)", "0.962×");
    assertThat(browser.driver.executeScript("return DATA.rows[1].ratio.low.toFixed(4)"))
        .isEqualTo("1.0279");
  }

  @Test
  void plannedJvmsComeBeforeMethods() throws IOException {
    MadeUpRun run =
        new MadeUpRun(SOLVE)
            .row("instance=city method=al jvm=narrow", around(12))
            .row("instance=city method=al jvm=wide", around(6))
            .row("instance=city method=auto jvm=narrow", around(2))
            .row("instance=city method=auto jvm=wide", around(1))
            .planned(
                List.of(List.of(0, 1), List.of(2, 3)),
                0,
                Map.of("narrow", "VM 17, 256 bits", "wide", "VM 17, 512 bits"));
    open(run.write(folder.resolve("jvms"), "one", 0));
    assertThat(browser.text("#wins .headline")).isEqualTo("wide is fastest in both cases.");
    assertThat(browser.text("#wins")).contains("2× as fast as narrow");
    assertThat(browser.text("#winners")).contains("auto is 6× as fast as al");
    assertThat(browser.text("#scores table")).contains("0.500 (").doesNotContain("0.167");
    assertThat(browser.text("#runs")).contains("narrow: VM 17, 256 bits", "wide: VM 17, 512 bits");
  }

  @Test
  void threadsCompeteOnlyIfPlannedRivalsDifferInNothingElse() throws IOException {
    MadeUpRun run =
        new MadeUpRun(SOLVE)
            .row("instance=city method=al threads=1", around(8))
            .row("instance=city method=al threads=2", around(4))
            .planned(List.of(List.of(0, 1)), 0, Map.of());
    open(saved("threads", run));
    assertThat(browser.text("#wins")).contains("2 threads is 2× as fast as 1 thread");
    assertThat(browser.text("#wins-chart")).doesNotContain("equal threads");

    run.row("instance=city method=auto threads=1", around(2))
        .row("instance=city method=auto threads=2", around(1))
        .planned(List.of(List.of(0, 1, 2, 3)), 0, Map.of());
    open(saved("methods", run));
    assertThat(browser.text("#wins"))
        .contains("auto is fastest in both cases.", "4× as fast as al");
    assertThat(browser.all("#winners tr")).hasSize(2);
  }

  @Test
  void bundleQpsAreNeverRatedAgainstScalar() throws IOException {
    MadeUpRun run =
        new MadeUpRun("QpBenchmark.replay")
            .row("instance=city variant=scalar", around(4))
            .row("instance=city variant=vector", around(2))
            .row("instance=city variant=bundle", around(1));
    open(saved("qp", run));
    assertThat(browser.text("#winners")).contains("2× as fast as scalar").doesNotContain("bundle");
    assertThat(browser.text("#scores tr:last-child"))
        .contains("bundle")
        .doesNotContain("×", "0.25");
  }

  @Test
  void filtersChooseCasesAndKeepTheirRivals() throws IOException {
    open(saved("run", methods(1, 1)));
    browser.choose("#filters select[name=instance]", "grid");
    assertThat(browser.text("#winners table")).contains("al is fastest on grid.");
    browser.choose("#filters select[name=method]", "auto");
    assertThat(browser.text("#winners table")).contains("al is 1.5× as fast as auto");
    assertThat(browser.text("#scores table")).contains("1.500 (");
  }

  @Test
  void anotherProjectsParametersMeanNothingByTheirNames() throws IOException {
    for (String name : List.of("limit", "warmup", "instance", "gap", "threads")) {
      List<Object> entries =
          List.of(
              entry("org.acme.Zip.pack", "avgt", "ms/op", name + "=low", around(1)),
              entry("org.acme.Zip.pack", "avgt", "ms/op", name + "=high", around(5)));
      open(Files.writeString(folder.resolve("acme.json"), Json.write(entries)));
      assertThat(browser.text("#wins")).as(name).contains("low is 5× as fast as high.");
      assertThat(browser.all("#filters select[name=" + name + "]")).hasSize(1);
    }
  }

  @Test
  void scriptExportsAChartWithItsConditions() throws Exception {
    Path page = open(saved("old", methods(1, 1)), saved("new", methods(2, 1)));
    Path svg = folder.resolve("profile.svg");
    Process export =
        new ProcessBuilder("../scripts/export-chart", page.toString(), "profile", "new")
            .redirectOutput(svg.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    assertThat(export.waitFor()).isZero();
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("solved, of 3 problems", "Warm solve in “new”", "512-bit vectors");
  }
}
