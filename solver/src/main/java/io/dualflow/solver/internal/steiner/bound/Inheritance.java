package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One graph's multipliers, for the nodes and terminals that a smaller one still has. Reductions
 * move and merge terminals, so a commodity whose terminal is gone passes to the one where it is
 * worth most. Immutable.
 */
public final class Inheritance implements Multipliers {
  private static final int NONE = -1;

  private final Multipliers source;
  private final int[] newNode;

  /** Each commodity's new place; 0 if it has none. */
  private final int[] heir;

  /** What it is worth there. Higher multipliers belong to cuts that no longer exist. */
  private final double[] worth;

  private final int placeCount;

  public Inheritance(Multipliers source, SteinerGraph from, SteinerGraph to) {
    this.source = source;
    placeCount = to.terminals.length;
    Int2IntOpenHashMap nodeOfName = new Int2IntOpenHashMap();
    nodeOfName.defaultReturnValue(NONE);
    for (int node = 0; node < to.nodeCount; node++) {
      nodeOfName.put(to.name[node], node);
    }
    newNode = new int[from.nodeCount];
    for (int node = 0; node < from.nodeCount; node++) {
      newNode[node] = nodeOfName.get(from.name[node]);
    }
    int[] placeOf = new int[to.nodeCount];
    for (int place = 0; place < placeCount; place++) {
      placeOf[to.terminals[place]] = place;
    }
    heir = new int[from.terminals.length];
    worth = new double[heir.length];
    source.forEachMultiplier(
        (place, node, value) -> {
          double claim = node == from.terminals[place] ? Double.POSITIVE_INFINITY : value;
          if (newNode[node] != NONE && to.isTerminal[newNode[node]] && claim > worth[place]) {
            worth[place] = claim;
            heir[place] = placeOf[newNode[node]];
          }
        });
  }

  /** Several commodities may pass to one, whose multipliers are then listed in parts. */
  @Override
  public void forEachMultiplier(Visitor visitor) {
    source.forEachMultiplier(
        (place, node, value) -> {
          if (heir[place] > 0 && newNode[node] != NONE) {
            visitor.visit(heir[place], newNode[node], Math.min(value, worth[place]));
          }
        });
  }

  @Override
  public int[] ranking() {
    return IntStream.concat(
            Arrays.stream(source.ranking()).map(place -> heir[place]),
            IntStream.range(0, placeCount))
        .filter(place -> place > 0)
        .distinct()
        .toArray();
  }
}
