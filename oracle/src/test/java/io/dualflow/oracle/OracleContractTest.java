package io.dualflow.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.piece.PieceOracle;
import io.dualflow.oracle.internal.piece.Pieces;
import io.dualflow.oracle.internal.search.LabelCorrecting;
import io.dualflow.oracle.internal.search.PathSearch;
import io.dualflow.oracle.registry.Oracles;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

/** Every registered oracle against brute force. The build repeats it at each vector width. */
@Tag("vector")
class OracleContractTest {
  @Property(tries = 250, seed = "20260101")
  void oraclesAgreeWithBruteForceAndConserveFlow(@ForAll long seed) {
    Random random = new Random(seed);
    RandomNetwork network = RandomNetwork.of(random);
    for (String name : Oracles.names()) {
      try (Oracle oracle =
          Oracles.create(name, network.graph(), network.demand(), 1 + random.nextInt(3))) {
        for (int call = 0; call < 3; call++) {
          double[] lengths = network.lengths(random);
          check(oracle, network, lengths, bruteForceTotal(network, lengths));
          checkPaths(oracle, network, lengths, random);
          if (oracle instanceof PieceOracle own) {
            checkPieces(own, network, lengths);
          }
        }
      }
    }
  }

  @Property(tries = 3, seed = "20260102")
  void threadsShareALargeGraphWithoutChangingTheAnswer(@ForAll long seed) {
    Random random = new Random(seed);
    RandomNetwork network = RandomNetwork.grid(30 + random.nextInt(8));
    double[] lengths = network.lengths(random);
    double expected;
    try (Oracle plain = Oracles.create("dijkstra", network.graph(), network.demand(), 1)) {
      expected = plain.route(lengths, new double[lengths.length]);
    }
    for (String name : Oracles.names()) {
      try (Oracle oracle =
          Oracles.create(name, network.graph(), network.demand(), 2 + random.nextInt(3))) {
        double[] first = check(oracle, network, lengths, expected);
        assertThat(check(oracle, network, lengths, expected)).containsExactly(first);
      }
    }
  }

  @Property(tries = 100, seed = "20260103")
  void dequeFindsTheSameDistances(@ForAll long seed) {
    Random random = new Random(seed);
    RandomNetwork network = RandomNetwork.of(random);
    Demand demand = network.demand();
    double[] lengths = network.lengths(random);
    double[][] expected = RandomNetwork.distances(network.graph(), lengths);
    double[] slotLengths = new double[lengths.length];
    network.graph().toSlotOrder(lengths, slotLengths);
    PathSearch search = LabelCorrecting.deque(network.graph(), demand);
    for (int group = 0; group < demand.groupCount(); group++) {
      search.run(group, slotLengths);
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        double distance = expected[demand.source(group)][demand.destination(k)];
        assertThat(search.distance(demand.destination(k)))
            .isCloseTo(distance, within(1e-12 * distance));
      }
    }
  }

  private static void checkPaths(
      Oracle oracle, RandomNetwork network, double[] lengths, Random random) {
    Digraph graph = network.graph();
    Demand demand = network.demand();
    double[][] distance = RandomNetwork.distances(graph, lengths);
    double[] cutoffs =
        random
            .doubles(demand.commodityCount())
            .map(x -> x < 0.5 ? 0 : Double.POSITIVE_INFINITY)
            .toArray();
    int[][] paths = new int[cutoffs.length][];
    double total =
        oracle.findPaths(
            lengths, cutoffs, (k, arcs, from, to) -> paths[k] = Arrays.copyOfRange(arcs, from, to));
    assertThat(total).isCloseTo(bruteForceTotal(network, lengths), within(1e-12 * total + 1e-200));
    for (int group = 0; group < demand.groupCount(); group++) {
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        assertThat(paths[k] != null).isEqualTo(cutoffs[k] > 0);
        if (paths[k] != null) {
          double length =
              lengthOfSimplePath(
                  graph, paths[k], demand.source(group), demand.destination(k), lengths);
          assertThat(length)
              .isCloseTo(
                  distance[demand.source(group)][demand.destination(k)], within(1e-12 * length));
        }
      }
    }
  }

  private static void checkPieces(PieceOracle oracle, RandomNetwork network, double[] lengths) {
    Demand demand = network.demand();
    Pieces pieces = oracle.pieces();
    double[] cutoffs = new double[demand.commodityCount()];
    Arrays.fill(cutoffs, Double.POSITIVE_INFINITY);
    int[][] paths = new int[cutoffs.length][];
    oracle.findPieces(
        lengths, cutoffs, (k, parts, from, to) -> paths[k] = Arrays.copyOfRange(parts, from, to));
    double[] pieceLengths = Arrays.copyOf(lengths, pieces.count());
    pieces.sumLengths(pieceLengths);
    double[][] distance = RandomNetwork.distances(network.graph(), lengths);
    for (int group = 0; group < demand.groupCount(); group++) {
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        int[] surplus = new int[network.graph().nodeCount()];
        surplus[demand.source(group)]++;
        surplus[demand.destination(k)]--;
        for (int piece : paths[k]) {
          for (int i = pieces.start(piece); i < pieces.start(piece + 1); i++) {
            surplus[network.graph().tail(pieces.arcs()[i])]--;
            surplus[network.graph().head(pieces.arcs()[i])]++;
          }
        }
        assertThat(surplus).containsOnly(0);
        double length = Arrays.stream(paths[k]).mapToDouble(piece -> pieceLengths[piece]).sum();
        assertThat(length)
            .isCloseTo(
                distance[demand.source(group)][demand.destination(k)], within(1e-12 * length));
      }
    }
  }

  private static double lengthOfSimplePath(
      Digraph graph, int[] path, int source, int destination, double[] lengths) {
    Set<Integer> visited = new HashSet<>(List.of(source));
    int node = source;
    boolean sound = true;
    for (int arc : path) {
      sound &=
          graph.tail(arc) == node
              && (node == source || graph.isCrossable(node))
              && visited.add(graph.head(arc));
      node = graph.head(arc);
    }
    assertThat(sound && node == destination).isTrue();
    return Arrays.stream(path).mapToDouble(arc -> lengths[arc]).sum();
  }

  private static double bruteForceTotal(RandomNetwork network, double[] lengths) {
    double[][] distance = RandomNetwork.distances(network.graph(), lengths);
    Demand demand = network.demand();
    double total = 0;
    for (int group = 0; group < demand.groupCount(); group++) {
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        total += demand.amount(k) * distance[demand.source(group)][demand.destination(k)];
      }
    }
    return total;
  }

  private static double[] check(
      Oracle oracle, RandomNetwork network, double[] lengths, double expected) {
    Digraph graph = network.graph();
    Demand demand = network.demand();
    double[] flows = new double[lengths.length];
    Arrays.fill(flows, -1);
    assertThat(oracle.route(lengths, flows))
        .as(oracle.name())
        .isCloseTo(expected, within(1e-12 * expected + 1e-200));
    double[] extraIn = new double[graph.nodeCount()];
    double[] extraOut = new double[graph.nodeCount()];
    double paid = 0;
    for (int arc = 0; arc < flows.length; arc++) {
      assertThat(flows[arc]).isNotNegative();
      extraOut[graph.tail(arc)] += flows[arc];
      extraIn[graph.head(arc)] += flows[arc];
      paid += flows[arc] * lengths[arc];
    }
    assertThat(paid).isCloseTo(expected, within(1e-12 * expected + 1e-200));
    for (int group = 0; group < demand.groupCount(); group++) {
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        extraOut[demand.source(group)] -= demand.amount(k);
        extraIn[demand.destination(k)] -= demand.amount(k);
      }
    }
    for (int node = 0; node < graph.nodeCount(); node++) {
      assertThat(extraIn[node]).as("conservation").isCloseTo(extraOut[node], within(1e-7));
      if (!graph.isCrossable(node)) {
        assertThat(extraIn[node]).as("flow through a zone").isCloseTo(0, within(1e-7));
      }
    }
    return flows;
  }
}
