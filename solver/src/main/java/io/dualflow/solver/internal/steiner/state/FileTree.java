package io.dualflow.solver.internal.steiner.state;

import io.dualflow.solver.problem.SteinerProblem;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Makes a tree of the file's edges that a reduced graph's tree stands for. Those join the
 * terminals, but may repeat, close a cycle, or lead to a node that only a branch asked for.
 * Allocates; one thread.
 */
final class FileTree {
  private FileTree() {}

  /** The indices, in order, of the edges that are needed. */
  static int[] of(SteinerProblem problem, IntArrayList indices) {
    Int2IntOpenHashMap number = new Int2IntOpenHashMap();
    for (int terminal : problem.terminals()) {
      number.put(terminal, number.size());
    }
    int[] ends = new int[2 * indices.size()];
    for (int i = 0; i < ends.length; i++) {
      SteinerProblem.Edge edge = problem.edges().get(indices.getInt(i / 2));
      int id = i % 2 == 0 ? edge.u() : edge.v();
      number.putIfAbsent(id, number.size());
      ends[i] = number.get(id);
    }
    DisjointSets parts = new DisjointSets(number.size());
    boolean[] kept = new boolean[indices.size()];
    int[] degree = new int[number.size()];
    // The exclusive or of the edge ends at a node; at a leaf, that is its one end.
    int[] endSum = new int[number.size()];
    for (int end = 0; end < ends.length; end++) {
      kept[end / 2] |= parts.join(ends[end], ends[end ^ 1]);
      degree[ends[end]] += kept[end / 2] ? 1 : 0;
      endSum[ends[end]] ^= kept[end / 2] ? end : 0;
    }
    int terminalCount = problem.terminals().size();
    for (int start = terminalCount; start < degree.length; start++) {
      for (int leaf = start; leaf >= terminalCount && degree[leaf] == 1; ) {
        int far = endSum[leaf] ^ 1;
        kept[far / 2] = false;
        degree[leaf] = 0;
        leaf = ends[far];
        degree[leaf]--;
        endSum[leaf] ^= far;
      }
    }
    IntArrayList needed = new IntArrayList();
    for (int i = 0; i < kept.length; i++) {
      if (kept[i]) {
        needed.add(indices.getInt(i));
      }
    }
    int[] sorted = needed.toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }
}
