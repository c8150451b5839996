package io.dualflow.solver.internal.generate;

import io.dualflow.solver.problem.SteinerProblem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Seeded Steiner problems like those of chip layout: grids with holes, and a cost for each axis.
 */
public final class SteinerGenerator {
  private static final int ALONG_COST = 5;
  private static final int ACROSS_COST = 13;

  private SteinerGenerator() {}

  public static SteinerProblem generate(String name, int nodes, int terminalCount, long seed) {
    Random random = new Random(seed);
    int side = (int) Math.ceil(Math.sqrt(nodes));
    List<SteinerProblem.Edge> edges = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      // The first row and all columns are whole, which keeps the grid in one part.
      if (node % side + 1 < side && node + 1 < nodes && (node < side || random.nextInt(10) < 7)) {
        edges.add(new SteinerProblem.Edge(node + 1, node + 2, ALONG_COST));
      }
      if (node + side < nodes) {
        edges.add(new SteinerProblem.Edge(node + 1, node + side + 1, ACROSS_COST));
      }
    }
    List<Integer> ids = new ArrayList<>(IntStream.rangeClosed(1, nodes).boxed().toList());
    Collections.shuffle(ids, random);
    return new SteinerProblem(name, edges, ids.subList(0, Math.min(nodes, terminalCount)));
  }
}
