package io.dualflow.solver.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.solver.Result;
import io.dualflow.solver.SharedData;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.Status;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import io.dualflow.solver.problem.Problem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepetitaTest {
  private static final String NODES = "NODES 3/label x y/a 0 0/b,+CA 1 0/c 2 0//";
  private static final String EDGES =
      "EDGES 2/label src dest weight bw delay/e0 0 1 7 8 2/e1 1 2 7 5 3/";
  private static final String DEMANDS = "DEMANDS 1/label src dest bw/d0 0 2 4/";
  private static final FlowModel KLEINROCK = FlowModel.defaults().withCost("kleinrock");

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private Path write(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('/', '\n'));
  }

  private Network read(String graph, String demands) throws IOException {
    write("net.0000.demands", demands);
    return NetworkFiles.read(write("net.graph", graph), notices::add);
  }

  private static double delay(Network network) {
    return Solver.solve(new FlowProblem(network, KLEINROCK), SolveOptions.defaults().withThreads(1))
        .upper();
  }

  /** The delay is 4 / (8 - 4) + 4 / (5 - 4). */
  @ParameterizedTest
  @ValueSource(
      strings = {
        NODES + EDGES,
        "A small net/# made up/nodes: 3/a 0 0/b 1 0/c 2 0/edges: 2/e0 0 1 7 8 2/e1 1 2 7 5 3",
        NODES + "EDGES 2/label src dest weight bw delay/New York:1 0 1 7 8 2/a to b 1 2 7 5.0 3e0",
        NODES + "EDGES,2,,/Delay,Capacity,Target,Source/2,8,1,0/3,5,2,1",
        NODES + "EDGES\t2\r/0\t0\t1\t7\t8\t2\r/1\t1\t2\t7\t5\t3\r/"
      })
  void ordinaryVariantsMeanTheSame(String graph) throws IOException {
    Network network = read(graph, DEMANDS);
    assertThat(network.name()).isEqualTo("net");
    assertThat(network.links())
        .containsExactly(Link.standard(0, 1, 8, 2), Link.standard(1, 2, 5, 3));
    assertThat(delay(network)).isCloseTo(5, within(1e-12));
    assertThat(notices).isEmpty();
  }

  @Test
  void whatIsDroppedGetsANotice() throws IOException {
    Network network =
        read(
            "NODES 3/a 0 0/EDGES 3/label src dest bw delay srlg/e 0 1 8 2 1/e 1 2 5 3 1/e 0 2 0 1"
                + " 1",
            "DEMANDS 3/d 0 2 1/d 1 1 9/d 0 2 3");
    assertThat(delay(network)).isCloseTo(5, within(1e-12));
    assertThat(String.join("\n", notices))
        .contains(
            "3 nodes, but lists 1", "\"srlg\" is not used", "1 link(s) with no bw", "9 intrazonal");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        NODES + "|" + DEMANDS + "|ends before the line \"EDGES count\"",
        NODES
            + "EDGES 2/e 0 1 7 8 2|"
            + DEMANDS
            + "|net.graph:8: the file ends after 1 of the declared 2 edges",
        NODES + EDGES + "e 2 0 1 1 1|" + DEMANDS + "|net.graph:11: more rows than the declared 2",
        NODES
            + "EDGES 1/e 1 3 7 8 2|"
            + DEMANDS
            + "|dest is 3; it must be a whole number from 0 to 2",
        NODES + "EDGES 1/e 0 1 7 -8 2|" + DEMANDS + "|bw is -8",
        NODES + "EDGES 1/e 0 1 2 8 2 1|" + DEMANDS + "|found 7 fields, not the 6",
        NODES + "EDGES 1/label src dest weight delay/e 0 1 7 2|" + DEMANDS + "|no column bw",
        "NODES 99999999999/EDGES 0|" + DEMANDS + "|from 1 to 50000000",
        NODES + EDGES + "|DEMANDS 999999999999|from 0 to 500000000",
        NODES + EDGES + "|DEMANDS 1/d 0 2 lots|net.0000.demands:2: bw is \"lots\"",
        DEMANDS + "|" + DEMANDS + "|this is a REPETITA demands file; name the .graph",
        NODES + EDGES + "|" + NODES + EDGES + "|this is a REPETITA graph",
        NODES + EDGES + "|Origin 1/2 : 4;|this is a TNTP trips file",
        "SECTION Graph/Nodes 2/Edges 1/E 1 2 3/END|" + DEMANDS + "|this is a Steiner problem"
      })
  void badInputNamesItsPlaceAndCause(String graph, String demands, String message) {
    assertThatThrownBy(() -> read(graph, demands))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void demandsOfAnotherGraphAreNotTaken() throws IOException {
    Path graph = write("net.graph", NODES + EDGES);
    write("net_2.graph", NODES + EDGES);
    write("net_2.demands", "DEMANDS 1/d 0 1 6");
    assertThatThrownBy(() -> NetworkFiles.read(graph, notices::add))
        .hasMessageContaining("found no net.demands");
    write("net.0000.demands", DEMANDS);
    assertThat(delay(NetworkFiles.read(graph, notices::add))).isCloseTo(5, within(1e-12));
    assertThat(notices).isEmpty();
  }

  @Test
  void firstMatrixBesideTheGraphIsTakenEvenIfGzipped() throws IOException {
    Path graph = write("net.graph", NODES + EDGES);
    write("net2.0000.demands", DEMANDS);
    assertThatThrownBy(() -> NetworkFiles.read(graph, notices::add))
        .hasMessageContaining("found no net.demands");
    Path second = write("net.0001.demands", "DEMANDS 1/d 0 1 6");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("net.0000.demands.gz")))) {
      out.write(DEMANDS.replace('/', '\n').getBytes(StandardCharsets.UTF_8));
    }
    assertThat(delay(NetworkFiles.read(graph, notices::add))).isCloseTo(5, within(1e-12));
    assertThat(notices).singleElement().asString().contains("net.0000.demands.gz, the first of 2");
    assertThat(delay(NetworkFiles.read(graph, second, notices::add))).isCloseTo(3, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Abilene", "Geant2012", "Renater2010"})
  void publicNetworkIsFoundByNameAndHasItsKnownOptimum(String name) {
    String[] known =
        SharedData.rows("instances/telecom-optima.csv").stream()
            .filter(row -> row[0].equals(name))
            .findFirst()
            .orElseThrow();
    Problem problem =
        Instances.problem(name, SharedData.path("instances"), null, KLEINROCK, notices::add);
    Result result = Solver.solve(problem, SolveOptions.defaults().withGap(1e-8).withThreads(1));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.lower()).isLessThanOrEqualTo(Double.parseDouble(known[5]) * (1 + 1e-9));
    assertThat(result.upper()).isGreaterThanOrEqualTo(Double.parseDouble(known[4]) * (1 - 1e-9));
  }
}
