package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.dualflow.jmh.harness.io.Processes;
import io.dualflow.jmh.harness.store.Environment;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A row measures what its name says, and its folder says how. */
class RowMeaningTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String ONE_ROW = "bench path --instance grid:25 --out";
  private static final String BRIEFLY = "-- -f 1 -wi 0 -i 1 -r 10ms -p variant=deque";

  @TempDir Path folder;

  private static JsonNode scores(Path run) throws IOException {
    return JSON.readTree(run.resolve("jmh.json").toFile());
  }

  @Test
  void optionsWarmTheWarmRowOnly() throws IOException {
    Cli bench =
        Cli.run(
                "bench method --quick --instance grid:25 --out",
                folder,
                "--method al -- --wi=2 -i2 -bs 3 -wbs 2 -wm BULK_INDI -bm thrpt -t 2 -w 5ms -r 5ms")
            .expect(0);
    assertThat(bench.err()).contains("the cold rows run without -wi, -i, -bs");
    List<String> keys =
        List.of(
            "mode", "warmupIterations", "measurementIterations", "measurementBatchSize", "threads");
    JsonNode scores = scores(folder);
    assertThat(keys.stream().map(key -> scores.get(0).get(key).asText()))
        .containsExactly("ss", "0", "1", "1", "1");
    assertThat(keys.stream().map(key -> scores.get(1).get(key).asText()))
        .containsExactly("thrpt", "2", "2", "3", "2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-f 1 -wi 1", "-f 1 -i 2", "-f 1 -bs 2", "-f 1 -bm avgt", "-f 0"})
  void plainJmhRefusesToWarmAColdRow(String options) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String row = "cold -foe true -p instance=grid:25 -p cost=bpr -p method=al " + options;
    String[] command =
        Stream.concat(
                Stream.of(
                    java, "-Djmh.ignoreLock=true", "-cp", System.getProperty("java.class.path")),
                Stream.of(("org.openjdk.jmh.Main " + row).split(" ")))
            .toArray(String[]::new);
    Processes.Exit exit = Processes.run(Path.of("."), command);
    assertThat(exit.output()).contains("cold times only the first solve");
    assertThat(exit.code()).isEqualTo(1);
  }

  @Test
  void storedColdRowsWereNotWarmed() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("..", "results"))) {
      List<Path> runs = folders.filter(RunFolder::exists).toList();
      assertThat(runs).isNotEmpty();
      for (Path run : runs) {
        assertThat(RunFolder.open(run).pending()).isEmpty();
        for (JsonNode score : scores(run)) {
          if (score.get("benchmark").asText().endsWith(".cold")) {
            assertThat(score.get("warmupIterations").asInt()).isZero();
            assertThat(score.get("measurementIterations").asInt()).isOne();
          }
        }
      }
    }
  }

  @Test
  void defaultSteinerMethodsIterateAndARowWithoutIterationsSaysSo() {
    Cli bench =
        Cli.run("bench steiner --quick --out", folder, "-- SteinerSolve -wi 0 -i 1 -r 1ms")
            .expect(0);
    List<Manifest.Ended> rows = RunFolder.open(folder).manifest().rows();
    assertThat(rows).hasSize(4);
    assertThat(rows.get(0).notes()).containsExactly("the method made no iteration");
    assertThat(bench.out()).containsOnlyOnce("no iteration");
    assertThat(rows.subList(1, 4))
        .allSatisfy(row -> assertThat(row.findings().get("iterations")).isGreaterThan(100));
  }

  @Test
  void usersFlagsReachTheForkBesideOursAndAreRecorded() throws IOException {
    String flags = "-jvmArgsPrepend -Dfirst=1 -jvmArgsAppend=-Ddualflow.vectorBits=128 -jvmArgs";
    // As a path, the two flags stay one argument.
    Cli.run(ONE_ROW, folder, "--flame", BRIEFLY, flags, Path.of("-Xmx300m -Dsecond=2")).expect(0);
    String[] expected = {
      "-Dfirst=1",
      "--add-modules=jdk.incubator.vector",
      "-Xmx300m",
      "-Dsecond=2",
      "-Ddualflow.vectorBits=128"
    };
    assertThat(scores(folder).get(0).get("jvmArgs"))
        .extracting(JsonNode::asText)
        .containsSubsequence(expected)
        .containsSubsequence("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints");
    Manifest manifest = RunFolder.open(folder).manifest();
    Environment forks = manifest.environment();
    assertThat(forks.flags()).containsSubsequence(expected);
    assertThat(forks.vectorBits()).isEqualTo(128);
    assertThat(manifest.rows().get(0).notes().get(0)).contains("DebugNonSafepoints");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--rff=x.json|-rff does not apply",
        "-lprof|-lprof does not apply",
        "-tg 1,1|-tg does not apply",
        "-e (|no regular expression",
        "-prof nothing|refuses -prof nothing",
        "-jvm no-such-java|the forks cannot start",
        "-jvmArgs -XX:+NoSuchFlag|Unrecognized VM option"
      })
  void optionThatCannotTakeEffectIsRefused(String options, String message) {
    Cli.run(ONE_ROW, folder, "--", options).expectRefusal(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void optionsWithoutEffectGetANoticeAndTheRowRuns() {
    String options =
        "-foe true -wmb Path -lpr -tg 1 -opi 1 -p method=al -p cost=bpr -p instance=grid:36 -p"
            + " step=,";
    Cli bench = Cli.run(ONE_ROW, folder, BRIEFLY, options).expect(0);
    assertThat(bench.err())
        .contains("-foe is ignored", "-wmb is ignored", "-lprof is ignored", "-tg acts like -t")
        .contains("-p method is ignored", "-p instance replaces", "gives no value");
    assertThat(RunFolder.open(folder).manifest().rows())
        .singleElement()
        .satisfies(ended -> assertThat(ended.row().params()).containsEntry("instance", "grid:36"))
        .satisfies(ended -> assertThat(ended.notes()).isEmpty());
  }

  private Cli benchMethod(String options) {
    return Cli.run(
            "bench method --quick --instance grid:25 --method al --out",
            folder,
            "-- -wi 0 -i 1 -r 5ms",
            options)
        .expect(0);
  }

  @Test
  void withoutForksTheWarmRowIsMarkedAndTheColdOneLeftOut() {
    Cli bench = benchMethod("-f 0");
    assertThat(bench.err()).contains("the cold rows are left out");
    assertThat(bench.out()).containsOnlyOnce("not forked").doesNotContain(".cold");
  }

  @Test
  void operationsPerInvocationDivideAndMarkTheWarmRowOnly() {
    assertThat(benchMethod("-opi 10").out()).contains(".cold").containsOnlyOnce("divided by 10");
    assertThat(RunFolder.open(folder).manifest().rows().get(0).notes()).isEmpty();
  }

  @Test
  void rowsFromOtherCircumstancesAreRefusedOrMarked() throws IOException {
    Path first = folder.resolve("first");
    Path second = folder.resolve("second");
    Path whole = folder.resolve("whole");
    Cli.run(ONE_ROW, first, "--shard 2/2", BRIEFLY).expect(0);
    Cli.run(ONE_ROW, second, "--shard 1/2", BRIEFLY).expect(0);
    Path file = second.resolve("run.json");
    String original = Files.readString(file);
    Map<String, Object> others =
        Map.of("jvm", "Other VM", "flags", List.of("-Xint"), "vectorBits", 64, "fingerprint", "0");
    for (Map.Entry<String, Object> other : others.entrySet()) {
      write(file, original, other.getKey(), other.getValue());
      Cli.run("merge", first, second, "--out", whole).expectRefusal("not from one run");
      Cli.run(ONE_ROW, second, "--shard 1/2 --resume", BRIEFLY).expectRefusal("not the same run");
    }
    write(file, original, "cpu", "Other CPU");
    Cli.run("merge", first, second, "--out", whole).expect(0);
    assertThat(RunFolder.open(whole).manifest().rows().get(0).notes().get(0))
        .startsWith("measured on Other CPU");
  }

  @Test
  void mergeOfASampledShardWithAPlainOneWarnsAndMarksTheRow() {
    Path sampled = folder.resolve("sampled");
    Path plain = folder.resolve("plain");
    Cli.run(ONE_ROW, sampled, "--instance grid:36 --shard 1/2 --flame", BRIEFLY).expect(0);
    Cli.run(ONE_ROW, plain, "--instance grid:36 --shard 2/2", BRIEFLY).expect(0);
    Cli merge = Cli.run("merge", sampled, plain, "--out", folder.resolve("whole")).expect(0);
    assertThat(merge.err()).contains("1 of 2 rows ran with --flame");
    assertThat(merge.out()).containsOnlyOnce("sampled for a flame graph");
  }

  private static void write(Path file, String manifest, String key, Object value)
      throws IOException {
    JsonNode tree = JSON.readTree(manifest);
    ((ObjectNode) tree.get("environment")).putPOJO(key, value);
    JSON.writeValue(file.toFile(), tree);
  }
}
