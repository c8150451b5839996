package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Shard;
import io.dualflow.jmh.harness.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs real JMH forks, as briefly as it allows. */
class BenchCommandTest {
  private static final String BRIEFLY = "-- -f 1 -wi 0 -i 1 -r 10ms";
  private static final String TWO_ROWS = "bench path --instance grid:25 --out";
  private static final String VARIANTS = BRIEFLY + " -p variant=dijkstra,deque";

  @TempDir Path folder;

  @Test
  void everyBenchmarkRunsAndChecksItsAnswer() {
    Cli bench =
        Cli.run(
                "bench --quick --instance road:60 --instance steiner:100 --method al --out",
                folder,
                BRIEFLY)
            .expect(0);
    assertThat(bench.out()).contains("jgrapht", "ojalgo", "hipparchus", "batch", "speed");
    RunFolder run = RunFolder.open(folder);
    assertThat(run.scores()).hasSameSizeAs(run.manifest().plan());
    assertThat(run.manifest().checksums().get("road:60 bpr")).hasSize(64);
    assertThat(run.scores().stream().filter(score -> score.row().params().containsKey("method")))
        .isNotEmpty()
        .allSatisfy(
            score ->
                assertThat(score.secondary())
                    .containsKeys("iterations", "oracleCalls", "share.oracle", "answer.lower"));
  }

  @Test
  void quickTourIsShortAndEndsWithTheCommandThatDrawsIt() {
    Path out = folder.resolve("my run");
    Cli bench = Cli.run("bench --quick --shard 1/7 --out", out).expect(0);
    assertThat(bench.err()).contains("[1/1]");
    assertThat(bench.out())
        .contains("A quick run is rough")
        .endsWith("dualflow report '" + out + "' --out '" + out + "/report.html'\n");
    assertThat(RunFolder.open(out).manifest().plan())
        .hasSize(16)
        .extracting(row -> row.params().getOrDefault("method", row.params().get("oracle")))
        .contains("al", "ncp", "auto", "dijkstra", "l2que", "batch");
  }

  @Test
  void benchmarkThatThrowsExitsOneAndComparesAsFailed() {
    Cli bench =
        Cli.run(
                "bench method --instance grid:25 --method al --cost kleinrock --demand-scale 50"
                    + " --out",
                folder,
                BRIEFLY,
                "solve")
            .expect(1);
    assertThat(bench.out()).contains("FAILED", "does not fit the capacities");
    assertThat(
            Cli.run("compare", folder, folder, "--json")
                .expect(1)
                .json()
                .findValuesAsText("verdict"))
        .containsExactly("failed");
  }

  @Test
  void shardsMergeOnlyWhenAllAreThereAndOfOneCommit() throws IOException {
    Path first = folder.resolve("shard one");
    Path second = folder.resolve("two");
    Path whole = folder.resolve("whole");
    Cli.run(TWO_ROWS, first, "--instance grid:36 --shard 1/2", VARIANTS).expect(0);
    Cli.run(TWO_ROWS, second, "--instance grid:36 --shard 2/2", VARIANTS).expect(0);
    assertThat(RunFolder.open(second).scores())
        .extracting(score -> score.row().paramsText())
        .containsExactly(
            "cost=bpr instance=grid:36 variant=dijkstra",
            "cost=bpr instance=grid:36 variant=deque");
    Cli.run("merge", first, "--out", whole).expectRefusal("missing shard 2/2");
    Cli.run("merge", first, first, "--out", whole).expectRefusal("both hold shard 1/2");
    Cli.run("merge", second, first, "--out", whole).expect(0);
    RunFolder merged = RunFolder.open(whole);
    assertThat(merged.scores().stream().map(Score::row))
        .containsExactlyElementsOf(merged.manifest().plan())
        .hasSize(4);
    assertThat(merged.manifest().rows().get(3))
        .isEqualTo(RunFolder.open(second).manifest().rows().get(1));
    Path manifest = second.resolve("run.json");
    Files.writeString(
        manifest, Files.readString(manifest).replace("\"commit\" : \"", "\"commit\" : \"other"));
    Cli.run("merge", first, second, "--out", folder.resolve("mixed")).expectRefusal("commit other");
  }

  @Test
  void resumeRunsOnlyWhatIsMissing() throws IOException {
    Cli.run(TWO_ROWS, folder, "--flame", VARIANTS).expect(0);
    assertThat(folder.resolve("flames").toFile().list()).hasSize(2);
    String kept = RunFolder.open(folder).scores().get(0).json();
    ObjectMapper mapper = new ObjectMapper();
    JsonNode manifest = mapper.readTree(folder.resolve("run.json").toFile());
    ((ArrayNode) manifest.get("rows")).remove(1);
    mapper.writeValue(folder.resolve("run.json").toFile(), manifest);
    Cli.run("merge", folder, "--out", folder.resolve("merged")).expectRefusal("unfinished");
    Cli.run(TWO_ROWS, folder, VARIANTS).expectRefusal("--resume");
    Cli.run(TWO_ROWS, folder, "--resume", BRIEFLY).expectRefusal("not the same run");
    assertThat(Cli.run(TWO_ROWS, folder, "--resume", VARIANTS).expect(0).err())
        .contains("[2/2]")
        .doesNotContain("[1/2]");
    assertThat(RunFolder.open(folder).scores())
        .hasSize(2)
        .first()
        .extracting(Score::json)
        .isEqualTo(kept);
    assertThat(RunFolder.open(folder).manifest().rows().get(1).pairings())
        .singleElement()
        .satisfies(
            pairing -> assertThat(pairing.first().params()).containsEntry("variant", "dijkstra"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paths|unknown suite",
        "--shard 3/2|from 1 to n",
        "--oracle bfs|unknown oracle",
        "--set nothing=1|no",
        "-- -nonsense|JMH refuses",
        "--instance absent|no such file"
      })
  void badUsageIsFoundBeforeAnyFork(String arguments, String message) {
    Cli.run("bench --out", folder, arguments).expectRefusal(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void shardsAreEvenAndCoverEveryRowOnce() {
    List<Integer> rows = IntStream.range(0, 103).boxed().toList();
    for (int count = 1; count < 12; count++) {
      List<Integer> all = new ArrayList<>();
      for (int index = 1; index <= count; index++) {
        List<Integer> part = new Shard(index, count).select(rows);
        assertThat(part.size()).isBetween(103 / count, 103 / count + 1);
        all.addAll(part);
      }
      assertThat(all).containsExactlyInAnyOrderElementsOf(rows);
    }
  }
}
