package io.dualflow.solver.internal.format.stp;

import io.dualflow.solver.internal.format.text.Fields;
import io.dualflow.solver.problem.InputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * PACE's section "Tree Decomposition": a line {@code b BAG NODE...} for each bag, and {@code BAG
 * BAG} for each edge between bags. It is only a hint, so a fault in it costs no more than the hint.
 */
final class DecompositionSection {
  private final Map<Integer, IntArrayList> bags = new LinkedHashMap<>();
  private final Map<Integer, IntArrayList> neighbours = new HashMap<>();

  /** Takes the current line, and says whether it is one of this section's. */
  boolean read(String word, Fields fields) {
    if (word.equals("s") || word.equals("c")) {
      return true;
    }
    boolean bag = word.equals("b");
    IntArrayList numbers = new IntArrayList();
    try {
      for (int i = bag ? 1 : 0; i < fields.count(); i++) {
        if (!fields.isAbsent(i)) {
          numbers.add(fields.integer(i, "the number", 0, Integer.MAX_VALUE));
        }
      }
    } catch (InputException notANumber) {
      return false;
    }
    if (bag && !numbers.isEmpty()) {
      bags.put(numbers.removeInt(0), numbers);
      return true;
    }
    for (int i = 0; numbers.size() == 2 && i < 2; i++) {
      neighbours
          .computeIfAbsent(numbers.getInt(i), unseen -> new IntArrayList())
          .add(numbers.getInt(1 - i));
    }
    return numbers.size() == 2;
  }

  /** The nodes by the highest bag that holds them, from the leaves up. */
  List<Integer> eliminationOrder() {
    IntOpenHashSet visited = new IntOpenHashSet();
    Set<Integer> nodes = new LinkedHashSet<>();
    for (int root : bags.keySet()) {
      for (IntArrayList open = IntArrayList.of(root); !open.isEmpty(); ) {
        int bag = open.popInt();
        if (visited.add(bag)) {
          nodes.addAll(bags.getOrDefault(bag, IntArrayList.of()));
          open.addAll(neighbours.getOrDefault(bag, IntArrayList.of()));
        }
      }
    }
    List<Integer> order = new ArrayList<>(nodes);
    Collections.reverse(order);
    return order;
  }
}
