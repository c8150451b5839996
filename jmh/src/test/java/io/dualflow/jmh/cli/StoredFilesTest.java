package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an earlier release stored opens whole in each command that reads it. */
class StoredFilesTest {
  private static final Path STORED = Path.of("src/test/resources/release");
  private static final Path WHOLE = STORED.resolve("whole");

  @TempDir Path folder;

  private static JsonNode read(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  private static List<JsonNode> changes(Cli cli) {
    return cli.json().findParents("verdict");
  }

  @ParameterizedTest
  @ValueSource(strings = {"release", "release-0bda829"})
  void historyAndReportOpenTheFoldersOfEachRelease(String release) {
    Path runs = STORED.resolveSibling(release);
    Path whole = runs.resolve("whole");
    assertThat(changes(Cli.run("compare", whole, whole, "--json").expect(0))).hasSize(2);
    Cli.run("history", runs.resolve("shard-1"), runs.resolve("shard-2"), whole, "--json").expect(0);
    Cli.run("report", runs, "--out", folder.resolve("report.html")).expect(0);
    assertThat(folder.resolve("report.html")).content().contains("shard-2", "grid:25");
  }

  @ParameterizedTest
  @ValueSource(strings = {"release", "release-0bda829"})
  void mergeKeepsAllThatTheReleasesMergeKept(String release) throws IOException {
    Path runs = STORED.resolveSibling(release);
    Path merged = folder.resolve("merged");
    Cli merge = Cli.run("merge", runs.resolve("shard-1"), runs.resolve("shard-2"), "--out", merged);
    assertThat(merge.expect(0).out()).contains("baseline", "one after the other");
    JsonNode stored = read(runs.resolve("whole/run.json"));
    JsonNode manifest = read(merged.resolve("run.json"));
    for (String key : List.of("environment", "shard", "jmhOptions", "checksums", "plan", "rows")) {
      assertHolds(manifest.path(key), stored.get(key));
    }
    assertHolds(read(merged.resolve("jmh.json")), read(runs.resolve("whole/jmh.json")));
  }

  /** A later format may add keys, but loses none. */
  private static void assertHolds(JsonNode actual, JsonNode stored) {
    if (stored.isObject()) {
      stored.fieldNames().forEachRemaining(key -> assertHolds(actual.path(key), stored.get(key)));
    } else if (stored.isArray()) {
      assertThat(actual.size()).isEqualTo(stored.size());
      for (int i = 0; i < stored.size(); i++) {
        assertHolds(actual.path(i), stored.get(i));
      }
    } else {
      assertThat(actual.toString()).isEqualTo(stored.toString());
    }
  }

  @Test
  void compareMatchesEveryRow() {
    List<JsonNode> changes = changes(Cli.run("compare", WHOLE, WHOLE, "--json").expect(0));
    assertThat(changes)
        .extracting(change -> change.at("/params/method").asText())
        .containsExactlyInAnyOrder("al", "ncp");
    assertThat(changes).extracting(change -> change.path("ratio").asDouble()).containsOnly(1.0);
  }

  @Test
  void reportHoldsEveryScore() throws IOException {
    Path page = folder.resolve("report.html");
    Cli.run("report", WHOLE, "--out", page).expect(0);
    String html = Files.readString(page);
    int data = html.indexOf('>', html.indexOf("id=\"data\"")) + 1;
    JsonNode rows =
        new ObjectMapper()
            .readTree(html.substring(data, html.indexOf("</script>", data)))
            .get("rows");
    JsonNode stored = read(WHOLE.resolve("jmh.json"));
    assertThat(rows).hasSize(2);
    for (int i = 0; i < rows.size(); i++) {
      double seconds = stored.get(i).at("/primaryMetric/score").asDouble() / 1000;
      assertThat(rows.get(i).at("/time/value").asDouble())
          .isCloseTo(seconds, withinPercentage(0.01));
      assertThat(rows.get(i).at("/findings/iterations").asDouble()).isPositive();
    }
  }

  @Test
  void countsGateJudgesEveryStoredCase() {
    Cli gate = Cli.run("gate --counts --json --baseline", STORED.resolve("counts.json"));
    // A method may come to need other counts, so any verdict on them will do.
    assertThat(gate.code()).as(gate.err()).isIn(0, 1);
    assertThat(changes(gate))
        .filteredOn(change -> change.at("/params/instance").asText().equals("grid:36"))
        .filteredOn(
            change -> List.of("same", "faster", "slower").contains(change.path("verdict").asText()))
        .extracting(change -> change.at("/params/method").asText())
        .containsExactlyInAnyOrder("ncp", "shift");
  }
}
