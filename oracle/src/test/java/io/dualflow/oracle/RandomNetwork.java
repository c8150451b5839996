package io.dualflow.oracle;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A small random graph with everything that trips oracles up, and its distances by brute force. */
record RandomNetwork(Digraph graph, Demand demand) {
  static RandomNetwork of(Random random) {
    int nodes = 2 + random.nextInt(random.nextBoolean() ? 12 : 90);
    int arcs = random.nextInt((random.nextInt(8) == 0 ? nodes : 5) * nodes);
    int[] tails = random.ints(arcs, 0, nodes).toArray();
    int[] heads = random.ints(arcs, 0, nodes).toArray();
    for (int arc = 1; arc < arcs; arc++) {
      int kind = random.nextInt(6);
      if (kind < 3) {
        tails[arc] = kind == 0 ? tails[arc - 1] : heads[arc - 1];
        heads[arc] = kind == 0 ? heads[arc - 1] : tails[arc - 1];
      }
    }
    boolean[] crossable = new boolean[nodes];
    double zoneShare = random.nextBoolean() ? 0 : random.nextDouble() / 2;
    for (int node = 0; node < nodes; node++) {
      crossable[node] = random.nextDouble() >= zoneShare;
    }
    Digraph graph = new Digraph(tails, heads, crossable);
    double[][] distance = distances(graph, new double[arcs]);
    double density = random.nextBoolean() ? 1 : random.nextDouble() / 5;
    int[] pairs =
        IntStream.range(0, nodes * nodes)
            .filter(
                pair ->
                    Double.isFinite(distance[pair / nodes][pair % nodes])
                        && random.nextDouble() < density)
            .toArray();
    return new RandomNetwork(
        graph,
        new Demand(
            nodes,
            Arrays.stream(pairs).map(pair -> pair / nodes).toArray(),
            Arrays.stream(pairs).map(pair -> pair % nodes).toArray(),
            random.doubles(pairs.length, 0.1, 10).toArray()));
  }

  /** Small whole numbers give ties and zero-length cycles; the other kinds stress rounding. */
  double[] lengths(Random random) {
    int kind = random.nextInt(4);
    return DoubleStream.generate(
            () ->
                switch (kind) {
                  case 0 -> random.nextInt(3);
                  case 1 -> 0.1 * random.nextInt(4);
                  case 2 -> Math.pow(10, 16 * random.nextDouble() - 8);
                  default -> random.nextDouble();
                })
        .limit(graph.arcCount())
        .toArray();
  }

  /** Floyd and Warshall's algorithm, through crossable nodes only. */
  static double[][] distances(Digraph graph, double[] lengths) {
    int nodes = graph.nodeCount();
    double[][] distance = new double[nodes][nodes];
    for (int node = 0; node < nodes; node++) {
      Arrays.fill(distance[node], Double.POSITIVE_INFINITY);
      distance[node][node] = 0;
    }
    for (int arc = 0; arc < lengths.length; arc++) {
      double[] row = distance[graph.tail(arc)];
      row[graph.head(arc)] = Math.min(row[graph.head(arc)], lengths[arc]);
    }
    for (int via = 0; via < nodes; via++) {
      for (int from = 0; from < nodes && graph.isCrossable(via); from++) {
        for (int to = 0; to < nodes; to++) {
          distance[from][to] =
              Math.min(distance[from][to], distance[from][via] + distance[via][to]);
        }
      }
    }
    return distance;
  }

  /** A square grid in which every third node sends to every fifth. */
  static RandomNetwork grid(int side) {
    int nodes = side * side;
    IntArrayList tails = new IntArrayList();
    IntArrayList heads = new IntArrayList();
    for (int node = 0; node < nodes; node++) {
      for (int other : new int[] {node % side + 1 < side ? node + 1 : nodes, node + side}) {
        if (other < nodes) {
          tails.addAll(IntArrayList.of(node, other));
          heads.addAll(IntArrayList.of(other, node));
        }
      }
    }
    int[] pairs =
        IntStream.range(0, nodes * nodes)
            .filter(pair -> pair / nodes % 3 == 0 && pair % nodes % 5 == 0)
            .toArray();
    return new RandomNetwork(
        new Digraph(nodes, tails.toIntArray(), heads.toIntArray()),
        new Demand(
            nodes,
            Arrays.stream(pairs).map(pair -> pair / nodes).toArray(),
            Arrays.stream(pairs).map(pair -> pair % nodes).toArray(),
            Arrays.stream(pairs).mapToDouble(pair -> 1 + pair % 7).toArray()));
  }
}
