package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.study.experiment.Reproduction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs real JMH forks, on the smallest instances. */
class ReproduceCommandTest {
  @TempDir Path folder;

  @Test
  void shardsResumeAndMergeIntoTablesBesideThePrintedFigures() throws IOException {
    Path data = Cli.shared("instances");
    String command = "reproduce kiwiel-8.3 --instance PLANAR500 --threads 2 --data";
    Cli.run(command, data, "--shard 1/2 --out", folder.resolve("a")).expect(0);
    Cli.run(command, data, "--shard 2/2 --out", folder.resolve("b")).expect(0);
    assertThat(
            Cli.run(command, data, "--shard 2/2 --resume --out", folder.resolve("b"))
                .expect(0)
                .err())
        .doesNotContain("[1/");
    Cli merged =
        Cli.run("merge", folder.resolve("a"), folder.resolve("b"), "--out", folder.resolve("all"));
    assertThat(merged.expect(0).out())
        .contains("4.83309e9", "DIFFERS: the printed optimum", "lack of data: ndo22", "Speed-ups");
    Path tables = folder.resolve("all/tables");
    assertThat(Files.readAllLines(tables.resolve("kiwiel-8.3.csv")))
        .hasSize(5)
        .contains("planar500,printed,4.83309e9,50,23,1.7,1.0,3.3,4,92,")
        .anyMatch(line -> line.matches("planar500,l2que,4\\.833\\d\\de\\+08,.*"));
    assertThat(Files.readAllLines(tables.resolve("speed-ups.csv")))
        .anyMatch(line -> line.matches("auto,all,1,.*,al as published,2 against 1,[01],0"))
        .anyMatch(line -> line.matches("auto,all,1,.*,al,2 against 2,[01],0"));
    assertThat(tables.resolve("kiwiel-8.3.tex")).content().contains("\\%Si", "\\end{longtable}");
    assertThat(tables.resolve("kiwiel-8.1.md"))
        .content()
        .contains("| planar500 | bpr | 500 | 2842 |");
  }

  @Test
  void treesAreProvedAndASolveThatHitsItsLimitIsMarked() {
    Path data = Cli.shared("instances");
    Cli.run("reproduce volume --instance dmxa1721 --data", data, "--out", folder.resolve("v"))
        .expect(0);
    assertThat(folder.resolve("v/tables/volume.csv"))
        .content()
        .contains("dmxa1721,rva,780,780,yes,yes,");
    assertThat(
            Cli.run(
                    "reproduce ncp --instance grid1 --time-limit 0 --data",
                    data,
                    "--out",
                    folder.resolve("n"))
                .expect(0)
                .out())
        .contains("stopped short of the gap");
  }

  @Test
  void plannedCasesAreThoseThatTheSharedOptimaMark() throws IOException {
    List<String> marked =
        Files.readAllLines(Cli.shared("instances/flow-optima.csv")).stream()
            .map(line -> line.split(",", -1))
            .filter(row -> row[6].equals("yes"))
            .map(
                row ->
                    row[0]
                        + " "
                        + (row[2] + " " + row[3]).strip().replace(" --", ";").replace(' ', '='))
            .map(
                key ->
                    key.replace("ChicagoSketch", "").replace("SiouxFalls", "").equals(key)
                        ? key
                        : key + ";through-zones")
            .toList();
    assertThat(
            Reproduction.plan(List.of("kiwiel-8.1"), 1, null).stream()
                .map(OwnSuites.CONVENTIONS::checksumKey))
        .containsExactlyInAnyOrderElementsOf(marked);
  }

  @Test
  void badUsageIsFoundBeforeAnyFork() {
    Cli.run("reproduce kiwel --out", folder).expectRefusal("did you mean kiwiel?");
    Cli.run("reproduce ncp --instance grid9 --out", folder).expectRefusal("unknown instance");
    Cli.run("reproduce ncp --data", folder, "--out", folder).expectRefusal("found none");
    Cli.run("reproduce ncp --threads 0 --out", folder).expectRefusal("threads");
    assertThat(folder).isEmptyDirectory();
  }
}
