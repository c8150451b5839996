package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.peer.RaceFiles;
import io.dualflow.solver.instance.NetworkFiles;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The peer is a shell script that writes given flows in tap-b's format. */
@DisabledOnOs(OS.WINDOWS)
class RaceCommandTest {
  @TempDir Path folder;

  /**
   * Two routes whose times are 1 + x and 3 + x share 4 trips as 3 to 1, for a Beckmann sum of 11.
   */
  private Cli raceAgainst(String script) throws IOException {
    Path net =
        Files.writeString(
            folder.resolve("two routes_net.tntp"),
            "<END OF METADATA>\n1 2 1 0 1 1 1\n1 3 3 0 3 1 1\n3 2 1 0 0 0 1\n");
    Files.writeString(folder.resolve("two routes_trips.tntp"), "Origin 1\n2 : 4;\n");
    Path peer = Files.writeString(folder.resolve("peer"), "#!/bin/sh\n" + script + "\n");
    assertThat(peer.toFile().setExecutable(true)).isTrue();
    return Cli.run(
        "race", net, "--repeats 1 --threads 1 --tap-b", peer, "--out", folder.resolve("run"));
  }

  private static String writes(double direct, double detour) {
    return "printf '(1,2) "
        + direct
        + " \\n0 \\n(1,3) "
        + detour
        + " \\n0 \\n(3,2) "
        + detour
        + " \\n0 \\n' >flows.txt";
  }

  @Test
  void agreeingSolversGiveARatioAndARunFolder() throws IOException {
    raceAgainst("grep -q '<CONVERGENCE GAP> 1.0E-6' \"$1\" && " + writes(3, 1)).expect(0);
    assertThat(RunFolder.open(folder.resolve("run")).scores())
        .hasSize(2)
        .allSatisfy(
            score -> assertThat(score.secondary("answer.upper")).isCloseTo(11, within(1e-9)));
    assertThat(Files.readAllLines(folder.resolve("run/tables/race.csv")).get(1).split(",", -1)[4])
        .containsPattern("^\\d");
  }

  @Test
  void peerGetsPlainFilesWhereItWouldMisreadTheOriginals() throws IOException {
    Path net = folder.resolve("race_net.tntp");
    Path trips = folder.resolve("race_trips.tntp");
    Files.writeString(
        net, "~ to from time capacity toll b power\n70 5 2 inf 3 1 1\n5 70 0 0 0 1 1\n");
    Files.writeString(trips, "<Demand Multiplier> 0.5\n<TOLL FACTOR> 2\nOrigin 5\n70 : 8;\n");
    RaceFiles.settle(
        new FlowProblem(NetworkFiles.read(net, notice -> {}), FlowModel.defaults()), net, trips);
    assertThat(Files.readAllLines(net))
        .contains("<NUMBER OF LINKS> 1", "<TOLL FACTOR> 2", "\t1\t2\t1\t0\t2\t0\t1\t0\t3\t1\t;");
    assertThat(Files.readString(trips)).contains("Origin 1\n2 : 4;").doesNotContain("Multiplier");

    String tagged = "<DEMAND MULTIPLIER> 3\n" + Files.readString(trips);
    Files.writeString(trips, tagged);
    RaceFiles.settle(
        new FlowProblem(NetworkFiles.read(net, notice -> {}), FlowModel.defaults()), net, trips);
    assertThat(trips).hasContent(tagged);
  }

  @Test
  void raceWithoutTheLauncherSaysThatDualflowIsSlower() throws IOException {
    assertThat(raceAgainst(writes(3, 1)).expect(0).err()).contains("not started by the launcher");
  }

  @Test
  void flowsThatAreNoEquilibriumFail() throws IOException {
    assertThat(raceAgainst(writes(4, 0)).expect(1).out())
        .contains("FAILED", "relative gap of 0.66");
  }

  @Test
  void flowsThatLoseTripsFail() throws IOException {
    assertThat(raceAgainst(writes(2, 0)).expect(1).out()).contains("FAILED", "surplus");
  }

  @Test
  void crashIsReportedWithItsLastWords() throws IOException {
    assertThat(raceAgainst("echo 'Fatal error: no zones'; exit 1").expect(1).out())
        .contains("tap-b wrote no flows", "Fatal error: no zones");
  }

  @Test
  void missingBinaryIsBadUsage() {
    Cli.run("race grid:9 --tap-b", folder.resolve("absent")).expectRefusal("name tap-b's binary");
  }
}
