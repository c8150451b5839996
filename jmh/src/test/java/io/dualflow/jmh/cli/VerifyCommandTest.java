package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCommandTest {
  @TempDir Path folder;

  /** A copy in which a column is rewritten in the rows from {@code first} up to {@code end}. */
  private Path changed(Path file, int column, int first, int end, DoubleFunction<String> change)
      throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    String delimiter = lines.get(0).contains("\t") ? "\t" : ",";
    for (int row = first; row < Math.min(end, lines.size()); row++) {
      String[] cells = lines.get(row).split(delimiter, -1);
      cells[column] = change.apply(Double.parseDouble(cells[column]));
      lines.set(row, String.join(delimiter, cells));
    }
    return Files.write(Files.createTempFile(folder, "changed", ""), lines);
  }

  private Path rounded(Path file, int column, String format) throws IOException {
    return changed(
        file, column, 1, Integer.MAX_VALUE, flow -> String.format(Locale.ROOT, format, flow));
  }

  /** The optima are those of the independent solver behind flow-optima.csv. */
  @ParameterizedTest
  @CsvSource({
    "SiouxFalls, '', 4231335.287",
    "Anaheim, '', 1286032.171",
    "Barcelona, '', 1265654.922",
    "Winnipeg, '', 827911.4946",
    "ChicagoSketch, --toll-weight 0.02 --distance-weight 0.04, 17313018.74"
  })
  void publishedFlowsAreOptimalUntilTamperedWith(String name, String options, double optimum)
      throws IOException {
    Path net = Cli.shared("instances/tntp/" + name + "_net.tntp");
    Path flows = net.resolveSibling(name + "_flow.tntp");
    JsonNode found = Cli.run("verify --json", net, options, "--flows", flows).expect(0).json();
    assertThat(found.get("lower").asDouble()).isCloseTo(optimum, withinPercentage(1e-7));
    assertThat(found.get("upper").asDouble()).isCloseTo(optimum, withinPercentage(1e-7));
    assertThat(found.get("gap").asDouble()).isBetween(0.0, 1e-12);
    assertThat(found.get("relativeGap").asDouble()).isBetween(0.0, 1e-12);
    String[] row = Files.readAllLines(flows).get(40).split("\\s+", -1);
    Cli tampered =
        Cli.run(
            "verify --json",
            net,
            options,
            "--flows",
            changed(flows, 2, 40, 41, flow -> "" + (flow + 0.01)));
    assertThat(tampered.expect(1).err())
        .contains("node " + row[0] + " ", "link " + row[0] + " -> " + row[1]);
    assertThat(tampered.json().get("upper").isNull()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"%.6f", "%.2f", "%.0f", "%.6g", "%.4e"})
  void roundedAndShuffledFlowsPassButHideNoTampering(String format) throws IOException {
    Path net = Cli.shared("instances/tntp/Anaheim_net.tntp");
    Path flows = rounded(net.resolveSibling("Anaheim_flow.tntp"), 2, format);
    List<String> lines = new ArrayList<>(Files.readAllLines(flows));
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    Cli.run("verify", net, "--flows", Files.write(flows, lines)).expect(0);
    Cli.run(
            "verify",
            net,
            "--flows",
            changed(flows, 2, 9, 10, flow -> String.format(Locale.ROOT, format, flow + 10)))
        .expect(1);
  }

  /** Taking flow off both directions of a street keeps every node in balance. */
  @Test
  void flowsThatCostLessThanTheLowerBoundFail() throws IOException {
    Path net = Cli.shared("instances/tntp/SiouxFalls_net.tntp");
    Path there =
        changed(net.resolveSibling("SiouxFalls_flow.tntp"), 2, 1, 2, flow -> "" + (flow - 1));
    Path andBack = changed(there, 2, 3, 4, flow -> "" + (flow - 1));
    assertThat(Cli.run("verify", net, "--flows", andBack).expect(1).err())
        .contains("cannot carry every commodity");
  }

  @ParameterizedTest
  @ValueSource(strings = {"road:200", "telecom:20 --cost kleinrock", "planar:50 --cost linear"})
  void ownFlowsAndPathsProveTheBoundsThatWerePrinted(String instance) throws IOException {
    Path flows = folder.resolve("flows.csv");
    Path paths = folder.resolve("paths.csv");
    JsonNode solved =
        Cli.run("solve --json --threads 1", instance, "--flows", flows, "--paths", paths)
            .expect(0)
            .json();
    JsonNode found =
        Cli.run("verify --json", instance, "--flows", flows, "--paths", paths).expect(0).json();
    double upper = solved.get("upper").asDouble();
    assertThat(found.get("upper").asDouble()).isCloseTo(upper, withinPercentage(1e-9));
    assertThat(found.get("lower").asDouble())
        .isBetween(solved.get("lower").asDouble() * (1 - 1e-11), upper * (1 + 1e-11));
    Cli.run(
            "verify",
            instance,
            "--flows",
            rounded(flows, 2, "%.3f"),
            "--paths",
            rounded(paths, 3, "%.5g"))
        .expect(0);
    Cli.run("verify", instance, "--flows", changed(flows, 2, 5, 6, flow -> "" + (flow + 0.001)))
        .expect(1);
    Path surplus = changed(paths, 3, 5, 6, flow -> "" + (flow + 0.001));
    assertThat(Cli.run("verify", instance, "--flows", flows, "--paths", surplus).expect(1).err())
        .contains("commodity ");
  }

  @Test
  void ownClassesProveTheirBounds() throws IOException {
    Path net = Cli.shared("instances/tntp/Anaheim_net.tntp");
    Object[] trips = {
      net.resolveSibling("Anaheim_trips.tntp"), net.resolveSibling("Anaheim_freight.tntp")
    };
    Path flows = folder.resolve("flows.tntp");
    Path paths = folder.resolve("paths.csv");
    JsonNode solved =
        Cli.run(
                "solve --json --threads 1 --gap 1e-8",
                net,
                "--trips",
                trips[0],
                "--trips",
                trips[1],
                "--flows",
                flows,
                "--paths",
                paths)
            .expect(0)
            .json();
    JsonNode found =
        Cli.run(
                "verify --json",
                net,
                "--trips",
                trips[0],
                "--trips",
                trips[1],
                "--flows",
                flows,
                "--paths",
                paths)
            .expect(0)
            .json();
    assertThat(found.get("upper").asDouble())
        .isCloseTo(solved.get("upper").asDouble(), withinPercentage(1e-9));
    assertThat(found.get("gap").asDouble()).isLessThan(1.01e-8);
    Cli.run("verify", net, "--trips", trips[1], "--trips", trips[0], "--flows", flows).expect(1);
  }

  @Test
  void ownPricesProveThatNothingFits() {
    String instance = "planar:50 --cost linear --demand-scale 5 --flows";
    Path flows = folder.resolve("flows.csv");
    Cli.run("solve --threads 1", instance, flows).expect(4);
    assertThat(
            Cli.run("verify --json", instance, flows)
                .expect(1)
                .json()
                .get("provesInfeasible")
                .asBoolean())
        .isTrue();
  }

  @Test
  void ownTreePassesUntilItLosesAnEdge() throws IOException {
    Path tree = folder.resolve("tree.txt");
    double optimum =
        Cli.run("solve steiner:100 --json --tree", tree).expect(0).json().get("upper").asDouble();
    JsonNode found = Cli.run("verify steiner:100 --json --tree", tree).expect(0).json();
    assertThat(found.get("upper").asDouble()).isEqualTo(optimum);
    assertThat(found.get("lower").asDouble()).isBetween(optimum / 2, optimum);
    assertThat(Cli.run("verify steiner:100 --tolerance 1 --tree", tree).expect(0).err())
        .contains("not applied to a tree");
    List<String> lines = Files.readAllLines(tree);
    Files.write(tree, lines.subList(0, lines.size() - 1));
    assertThat(Cli.run("verify steiner:100 --tree", tree).expect(1).err())
        .contains("do not join terminal");
  }

  @Test
  void badUsageNamesTheCause() {
    Path absent = folder.resolve("absent");
    Cli.run("verify grid:9").expectRefusal("give the answer");
    Cli.run("verify grid:9 --tree", absent).expectRefusal("a network takes --flows");
    Cli.run("verify grid:9 --flows", absent).expectRefusal("no such file");
    Cli.run("verify grid:9 --tolerance -1 --flows", absent).expectRefusal("not negative");
  }
}
