package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.dualflow.solver.Methods;
import io.dualflow.solver.method.MethodProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Recomputes both bounds from {@code --flows} with its own parser and formulas, and JGraphT. */
class FlowsCertificateTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"planar100,bpr", "planar100,kleinrock", "grid5,bpr", "grid5,kleinrock"})
  void printedBoundsFollowFromTheWrittenFlowsAndPrices(String name, String cost)
      throws IOException {
    Path instance = Cli.shared("instances/mmcf/" + name);
    for (MethodProvider method : Methods.all()) {
      Path file = folder.resolve(method.name() + ".csv");
      Cli solve =
          Cli.run(
              "solve",
              instance,
              "--json --gap 1e-3 --max-iterations 300 --cost",
              cost,
              "--method",
              method.name(),
              "--flows",
              file);
      assertThat(solve.code()).as(solve.err()).isIn(0, 3);
      check(
          numbers(Files.readAllLines(instance), "\\s+"),
          Files.readAllLines(file),
          cost.equals("bpr"),
          solve.json());
    }
  }

  private static List<double[]> numbers(List<String> lines, String separator) {
    return lines.stream()
        .filter(line -> !line.isBlank())
        .map(
            line ->
                Stream.of(line.strip().split(separator)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static void check(List<double[]> mmcf, List<String> csv, boolean bpr, JsonNode printed) {
    assertThat(csv.get(0)).isEqualTo("from,to,flow,price");
    List<double[]> rows = numbers(csv.subList(1, csv.size()), ",");
    assertThat(rows).hasSize((int) mmcf.get(1)[0]);
    Graph<Double, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    Map<Double, Double> surplus = new HashMap<>();
    double upper = 0;
    double lower = 0;
    for (int i = 0; i < rows.size(); i++) {
      double[] arc = mmcf.get(3 + i);
      double flow = rows.get(i)[2];
      double price = rows.get(i)[3];
      assertThat(rows.get(i)).startsWith(arc[0], arc[1]);
      graph.addVertex(arc[0]);
      graph.addVertex(arc[1]);
      graph.setEdgeWeight(graph.addEdge(arc[0], arc[1]), price);
      surplus.merge(arc[0], -flow, Double::sum);
      surplus.merge(arc[1], flow, Double::sum);
      upper +=
          bpr
              ? arc[2] * flow * (1 + 0.03 * Math.pow(flow / arc[3], 4))
              : flow < arc[3] ? flow / (arc[3] - flow) : Double.POSITIVE_INFINITY;
      lower -=
          bpr
              ? 0.8 * (price - arc[2]) * arc[3] * Math.pow((price - arc[2]) / (0.15 * arc[2]), 0.25)
              : Math.pow(Math.sqrt(arc[3] * price) - 1, 2);
    }
    for (double[] trip : mmcf.subList(3 + rows.size(), mmcf.size())) {
      lower += trip[2] * DijkstraShortestPath.findPathBetween(graph, trip[0], trip[1]).getWeight();
      surplus.merge(trip[0], trip[2], Double::sum);
      surplus.merge(trip[1], -trip[2], Double::sum);
    }
    assertThat(surplus.values()).allSatisfy(value -> assertThat(value).isCloseTo(0, within(1e-8)));
    assertThat(printed.get("lower").asDouble()).isCloseTo(lower, withinPercentage(1e-9));
    assertThat(printed.get("upper").asDouble(Double.POSITIVE_INFINITY))
        .isCloseTo(upper, withinPercentage(1e-9));
  }
}
