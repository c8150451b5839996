package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.suite.RaceBenchmark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The peers are shell scripts, whose last argument is the file for their answer. */
@DisabledOnOs(OS.WINDOWS)
class RacePeersTest {
  /** Three terminals, 1.9 apart, and each 1 from a hub: the star costs 3, and a path 3.8. */
  private static final String STAR =
      "SECTION Graph\n"
          + "Nodes 4\n"
          + "Edges 6\n"
          + "E 1 4 1\n"
          + "E 2 4 1\n"
          + "E 3 4 1\n"
          + "E 1 2 1.9\n"
          + "E 2 3 1.9\n"
          + "E 1 3 1.9\n"
          + "END\n"
          + "SECTION Terminals\n"
          + "Terminals 3\n"
          + "T 1\n"
          + "T 2\n"
          + "T 3\n"
          + "END\n"
          + "EOF\n";

  private static final String WRITES_STAR = "printf 'VALUE 3\\n1 4\\n2 4\\n3 4\\n' >\"$2\"";
  private static final String WRITES_PATH = "printf 'VALUE 3.8\\n1 2\\n2 3\\n' >\"$2\"";

  @TempDir Path folder;
  private final List<Object> peers = new ArrayList<>();

  private void enter(String name, String arguments, String script) throws IOException {
    Path file = Files.writeString(folder.resolve(name + " peer.sh"), script + "\n");
    // Cli splits strings at spaces, and keeps anything else whole.
    peers.add(new StringBuilder("--peer=" + name + "=sh '" + file + "' " + arguments));
  }

  private Cli race(Object... arguments) {
    return Cli.run(
        Stream.of(List.of("race --threads 1 --out", run()), List.of(arguments), peers)
            .flatMap(List::stream)
            .toArray());
  }

  private Path run() {
    return folder.resolve("run");
  }

  private Score score(String solver) {
    return RunFolder.open(run()).scores().stream()
        .filter(score -> solver.equals(score.row().params().get("solver")))
        .findFirst()
        .orElseThrow();
  }

  private List<String> failures() {
    return RunFolder.open(run()).failures().stream().map(ended -> ended.error()).toList();
  }

  /** In a race of several peers: the peer's time and its ratio. */
  private List<String> cells(String peer) throws IOException {
    return Files.readAllLines(run().resolve("tables/race.csv")).stream()
        .map(line -> List.of(line.split(",", -1)))
        .filter(cells -> cells.get(2).equals(peer))
        .findFirst()
        .orElseThrow()
        .subList(4, 6);
  }

  /** A script that writes the flows of a solve to this gap, to so many decimals. */
  private String copiesFlows(Path net, double gap, int decimals) throws IOException {
    Path flows = folder.resolve("flows-" + gap + "-" + decimals);
    // Frank-Wolfe ends close to a loose gap, which the default method would overshoot.
    String method = gap < 1e-5 ? "auto" : "fw";
    Cli.run("solve", net, "--method", method, "--relative-gap", gap, "--flows", flows).expect(0);
    Files.write(
        flows,
        Files.readAllLines(flows).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .map(
                cells ->
                    String.format(
                        Locale.ROOT,
                        "%s %s %." + decimals + "f",
                        cells[0],
                        cells[1],
                        Double.valueOf(cells[2])))
            .toList());
    return "cp '" + flows + "' \"$3\"";
  }

  @Test
  void onAnaheimOnlyHonestPeersGetARatioAndTheRaceOutlivesTheRest() throws IOException {
    Path net = Cli.shared("instances/tntp/Anaheim_net.tntp");
    String files = "{net} {trips} {flows}";
    String honest = copiesFlows(net, 1e-7, 9);
    enter("honest", files, "grep -q 'ZONES> 38' \"$1\" && grep -q Origin \"$2\" && " + honest);
    enter("rounding", files, copiesFlows(net, 1e-7, 2));
    enter("early", files, copiesFlows(net, 1e-3, 9));
    enter("coarse", files, copiesFlows(net, 1e-3, 0));
    enter("crashing", files, honest + "; echo 'out of bushes' >&2; exit 7");
    enter("babbling", files, "echo 'no flows today' >\"$3\"");
    Path once = folder.resolve("once");
    enter("lazy", files, "[ -e '" + once + "' ] || " + honest + "; touch '" + once + "'");

    String out = race(net, "--relative-gap 1e-7 --repeats 2").expect(1).out();

    assertThat(failures())
        .satisfiesExactly(
            early -> assertThat(early).startsWith("early stopped at a relative gap of"),
            coarse -> assertThat(coarse).startsWith("coarse stopped at a relative gap of"),
            crash -> assertThat(crash).contains("crashing", "exit code 7", "out of bushes"),
            babble -> assertThat(babble).startsWith("babbling wrote"),
            lazy -> assertThat(lazy).startsWith("lazy wrote no flows"));
    assertThat(out).contains(failures());
    for (String peer : List.of("honest", "rounding")) {
      assertThat(Double.parseDouble(cells(peer).get(1))).isPositive();
      assertThat(score(peer).forkMeans()).hasSize(2);
      // The best known objective, from TNTP's own flows.
      assertThat(score(peer).secondary("answer.upper")).isCloseTo(1286032.17, within(1.0));
    }
    for (String peer : List.of("early", "coarse", "crashing", "babbling")) {
      assertThat(cells(peer)).containsExactly("FAILED", "");
      assertThat(score(peer).forkMeans()).as("runs of " + peer).hasSize(1);
      assertThat(score(peer).secondary("solved")).isZero();
    }
    assertThat(score("honest").row().benchmark())
        .isEqualTo(RaceBenchmark.class.getName() + ".process");
    Cli.run("report", run(), "--out", folder.resolve("report.html")).expect(0);
    Cli.run("history", run(), run()).expect(0);
  }

  @Test
  void onAnaheimAPeerThatHangsIsOverTheLimitAndNoFailure() throws IOException {
    Path net = Cli.shared("instances/tntp/Anaheim_net.tntp");
    Path child = folder.resolve("child");
    enter("hanging", "{flows}", "sleep 600 & echo $! >>'" + child + "'; wait");
    enter("honest", "{net} {trips} {flows}", copiesFlows(net, 1e-7, 6));

    race(net, "--repeats 2 --time-limit 3").expect(0);

    assertThat(cells("hanging").get(0)).isEqualTo("over 3 s");
    assertThat(cells("hanging").get(1)).doesNotContainPattern("^\\d");
    assertThat(score("hanging").secondary("solved")).isZero();
    assertThat(score("honest").forkMeans()).hasSize(2);
    assertThat(Files.readAllLines(child))
        .singleElement()
        .satisfies(
            pid ->
                assertThat(ProcessHandle.of(Long.parseLong(pid)).flatMap(p -> p.info().command()))
                    .isEmpty());
  }

  @Test
  void treesAreHeldToTheProvenBoundWhateverTheirFileIsCalled() throws IOException {
    Path file = Files.writeString(folder.resolve("a b;$(c) 'd' \"e\" {tree},$1\\.stp"), STAR);
    enter("best", "{instance} {tree}", "grep -q 'E 1 4 1' \"$1\" && " + WRITES_STAR);
    enter("dear", "{instance} {tree}", WRITES_PATH);
    enter("broken", "{instance} {tree}", "printf 'VALUE 2\\n1 4\\n2 4\\n' >\"$2\"");

    race(file, "--repeats 1").expect(1);

    assertThat(failures())
        .satisfiesExactly(
            dear -> assertThat(dear).contains("dear stopped at a tree of cost 3.8", "bound of 3"),
            broken -> assertThat(broken).startsWith("broken wrote a wrong tree"));
    assertThat(score("best").secondary("answer.upper")).isEqualTo(3);
    assertThat(score("dualflow").secondary("answer.lower")).isCloseTo(3, within(1e-8));
  }

  @Test
  void treeWithinTheGapPassesAndEachRoundHoldsEveryContestantOnce() throws IOException {
    Path file = Files.writeString(folder.resolve("star.stp"), STAR);
    Path order = folder.resolve("order");
    for (String name : List.of("a", "b", "c", "d")) {
      String script = "echo " + name + " >>'" + order + "'; [ $3 = 0.3 ] && " + WRITES_PATH;
      enter(name, "{instance} {tree} {gap}", script);
    }

    assertThat(race(file, "--gap 0.3 --repeats 2 --seed 5").expect(0).out()).contains("--seed 5");

    List<String> runs = Files.readAllLines(order);
    assertThat(runs.subList(0, 4)).containsExactlyInAnyOrder("a", "b", "c", "d");
    assertThat(runs.subList(4, 8))
        .containsExactlyInAnyOrder("a", "b", "c", "d")
        .isNotEqualTo(runs.subList(0, 4));
    assertThat(score("a").secondary("order.seed")).isEqualTo(5);
  }

  @Test
  void mmcfFileIsAnsweredInItsOwnIdsAndItsTntpCopyInThose() throws IOException {
    Path file = Files.writeString(folder.resolve("one arc.txt"), "9\n1\n1\n4 9 1 10\n4 9 5\n");
    enter("own", "{instance} {flows}", "grep -q '^4 9 5' \"$1\" && echo '4 9 5' >\"$2\"");
    enter("tntp", "{trips} {flows}", "grep -q '^2 : 5' \"$1\" && echo '1 2 5' >\"$2\"");
    race(file, "--repeats 1").expect(0);
    // The integral of 1 + 0.15 (x / 10)^4 up to 5.
    assertThat(List.of(score("own"), score("tntp")))
        .allSatisfy(
            score -> assertThat(score.secondary("answer.upper")).isCloseTo(5.009375, within(1e-9)));
  }

  @Test
  void resumeRunsOnlyThePeerThatFailedAndCompareDoesNotTimeItsCrash() throws IOException {
    Path file = Files.writeString(folder.resolve("star.stp"), STAR);
    enter("flaky", "{instance} {tree}", "exit 1");
    race(file, "--repeats 1").expect(1);
    double ours = score("dualflow").seconds();
    Path before = folder.resolve("before");
    RunFolder.open(run()).save(before);

    peers.clear();
    enter("flaky", "{instance} {tree}", WRITES_STAR);
    race(file, "--repeats 1 --resume").expect(0);

    assertThat(score("dualflow").seconds()).isEqualTo(ours);
    assertThat(score("flaky").secondary("solved")).isEqualTo(1);
    assertThat(Cli.run("compare", before, run()).expect(0).out()).contains("the base fails");
    Cli.run("compare", run(), before).expect(1);
  }

  @Test
  void mergedShardsGiveTheTablesOfTheWholeRace() throws IOException {
    Path file = Files.writeString(folder.resolve("star.stp"), STAR);
    enter("best", "{instance} {tree}", WRITES_STAR);
    enter("also", "{instance} {tree}", WRITES_STAR);
    for (int shard = 1; shard <= 2; shard++) {
      assertThat(race(file, "--repeats 1 --shard " + shard + "/2").expect(0).out())
          .contains("one shard of the race");
      Files.move(run(), folder.resolve("shard" + shard));
    }

    Cli merged =
        Cli.run("merge", folder.resolve("shard1"), folder.resolve("shard2"), "--out", run());

    assertThat(merged.expect(0).out()).contains("dualflow against").doesNotContain("one shard");
    for (String peer : List.of("best", "also")) {
      assertThat(Double.parseDouble(cells(peer).get(1))).isPositive();
    }
  }

  @Test
  void badUsageIsRefusedBeforeAnythingRuns() throws IOException {
    race("grid:9").expectRefusal("a race needs a peer");
    enter("mine", "{net} {flows}", "");
    race("steiner:25").expectRefusal("steiner:25 cannot fill {net}");
    race("grid:9 --relative-gap 0").expectRefusal("only a tree's may be 0");
    enter("mine", "{instance} {tree}", "");
    race("grid:9").expectRefusal("two contestants are named mine");
    peers.remove(0);
    race("grid:9").expectRefusal("grid:9 cannot fill {tree}");
    enter("dualflow", "{flows}", "");
    race("grid:9").expectRefusal("two contestants are named dualflow");
    assertThat(run()).doesNotExist();
  }
}
