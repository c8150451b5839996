package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.GraphEdit;
import io.dualflow.solver.internal.steiner.state.LazyHeap;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Rules out an edge, or all branching at a node, by refuting every way in which a tree could go on
 * from there. A leaf that is no terminal must lead on, so it is enough to refute each set of its
 * other edges, in the same way.
 *
 * <p>A strict test holds for all best trees at once, so it may use what was known before the pass.
 * Only {@link WaysAround} settles ties, on the edges that are still there. An object makes one
 * pass. Allocates; one thread.
 */
public final class ExtendedTests {
  /** The depth that the search uses. */
  public static final int DEPTH = 4;

  private static final int MOST_DEGREE_REPLACED = 5;
  private static final int MOST_DEGREE_EXTENDED = 24;
  private static final int MOST_DEGREE_RETRIED = 6;
  private static final int MOST_WAYS_ON = 4;

  /** For one edge or node. */
  private static final int MOST_TESTS = 200;

  /** A pass ends when it has used up these tests, and those that its successes have earned. */
  private static final int FIRST_CREDIT = 40_000;

  private static final int CREDIT_PER_SUCCESS = 1000;

  /** In {@link SteinerDistances#work}. On a huge graph, a pass covers only a part. */
  private static final long MOST_WORK = 30_000_000;

  private final SteinerGraph graph;
  private final SteinerDistances distances;
  private final SmallTree tree;
  private final GraphEdit edit;
  private final WaysAround around;
  private final StopSignal stop;
  private final int depth;

  /** For each size of the tree, the arcs that may extend it. */
  private final int[][] ways = new int[SmallTree.CAPACITY][MOST_DEGREE_REPLACED];

  private final @Nullable ReducedCosts reduced;
  private int testsLeft;
  private long credit;

  /**
   * @param reduced or null, to argue by distances alone
   * @param depth how many leaves in a row may be extended
   */
  public ExtendedTests(
      SteinerGraph graph,
      SteinerDistances distances,
      @Nullable ReducedCosts reduced,
      int depth,
      StopSignal stop) {
    this.graph = graph;
    this.distances = distances;
    this.reduced = reduced;
    this.depth = depth;
    this.stop = stop;
    edit = new GraphEdit(graph);
    around = new WaysAround(graph, edit.dropped);
    tree = new SmallTree(graph, distances, reduced, around);
  }

  /** Adds edges that are known to be in no better tree. */
  public ExtendedTests without(boolean[] dropped) {
    System.arraycopy(dropped, 0, edit.dropped, 0, dropped.length);
    return this;
  }

  /**
   * Tries the edges that are nearest to the bound first, and those beside a dropped edge again. The
   * distances must be at the graph's own costs, since this pass breaks ties by itself.
   */
  public SteinerGraph dropEdges() {
    assert distances.cost == graph.cost;
    LazyHeap edges = new LazyHeap();
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      if (!edit.dropped[edge]) {
        edges.add(priority(edge), edge);
      }
    }
    boolean[] failed = new boolean[graph.edgeCount()];
    credit = FIRST_CREDIT;
    while (!edges.isEmpty() && credit > 0 && distances.work + around.work < MOST_WORK) {
      int edge = (int) edges.remove();
      if (!failed[edge] && !edit.dropped[edge]) {
        edit.dropped[edge] = isNeedless(edge);
        failed[edge] = !edit.dropped[edge];
        for (int arc = 2 * edge; edit.dropped[edge] && arc < 2 * edge + 2; arc++) {
          retryAt(graph.head[arc], edges, failed);
        }
      }
    }
    return edit.apply();
  }

  private double priority(int edge) {
    int degrees = graph.degree(graph.head[2 * edge]) + graph.degree(graph.head[2 * edge + 1]);
    return reduced == null ? degrees : -reduced.leastThrough(edge);
  }

  private boolean isNeedless(int edge) {
    begin(graph.tail(2 * edge));
    around.avoid(edge);
    tree.push(0, 2 * edge);
    boolean needless = isRuledOut(1, depth);
    tree.popTo(1);
    credit += needless ? CREDIT_PER_SUCCESS : 0;
    return needless;
  }

  private void retryAt(int node, LazyHeap edges, boolean[] failed) {
    for (int i = graph.entering.first[node];
        graph.degree(node) <= MOST_DEGREE_RETRIED && i < graph.entering.first[node + 1];
        i++) {
      failed[graph.entering.items[i] / 2] = false;
      edges.add(Double.NEGATIVE_INFINITY, graph.entering.items[i] / 2);
    }
  }

  /** Replaces each node that need not branch by the edges through it, unless those are more. */
  public SteinerGraph replaceNodes() {
    credit = FIRST_CREDIT;
    boolean[] besideReplaced = new boolean[graph.nodeCount];
    IntArrayList gone = new IntArrayList();
    for (int node = 0; node < graph.nodeCount && distances.work < 2 * MOST_WORK; node++) {
      if (graph.isTerminal[node] || besideReplaced[node]) {
        continue;
      }
      int[] arcs = ways[1];
      int count = listLeaving(node, arcs);
      if (count > 2 && replace(node, arcs, count)) {
        credit += CREDIT_PER_SUCCESS;
        for (int i = 0; i < count; i++) {
          besideReplaced[graph.head[arcs[i]]] = true;
          gone.add(arcs[i] / 2);
        }
      }
    }
    // Only now, since a tree may still pass through a replaced node.
    gone.forEach((int edge) -> edit.dropped[edge] = true);
    return edit.apply();
  }

  private void begin(int node) {
    stop.check();
    testsLeft = credit > 0 ? MOST_TESTS : 0;
    tree.start(node);
  }

  /** Returns their number, or 0 if they are too many. */
  private int listLeaving(int node, int[] arcs) {
    int count = 0;
    for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
      int arc = graph.entering.items[i] ^ 1;
      if (!edit.dropped[arc / 2]) {
        if (count == arcs.length) {
          return 0;
        }
        arcs[count++] = arc;
      }
    }
    return count;
  }

  private boolean replace(int node, int[] arcs, int count) {
    begin(node);
    for (int set = 1; set < 1 << count; set++) {
      if (Integer.bitCount(set) > 2 && !isRuledOutWith(0, arcs, set, depth)) {
        return false;
      }
    }
    IntArrayList pairs = new IntArrayList();
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        begin(node);
        if (!isRuledOutWith(0, arcs, 1 << i | 1 << j, depth)) {
          pairs.add(arcs[i] ^ 1);
          pairs.add(arcs[j] ^ 1);
        }
      }
    }
    if (pairs.size() > 2 * count) {
      return false;
    }
    for (int i = 0; i < pairs.size(); i += 2) {
      edit.bypass(pairs.getInt(i), pairs.getInt(i + 1));
    }
    return true;
  }

  private boolean isRuledOut(int firstNew, int depthLeft) {
    testsLeft--;
    credit--;
    if (tree.isRefuted(firstNew)) {
      return true;
    }
    // The new leaves, and then those that the tree began with.
    for (int leaf = tree.size - 1; leaf >= 0 && depthLeft > 0 && testsLeft > 0; leaf--) {
      if ((leaf >= firstNew || leaf <= 1) && canExtend(leaf) && cannotGoOn(leaf, depthLeft - 1)) {
        return true;
      }
    }
    return false;
  }

  private boolean canExtend(int index) {
    return tree.degree[index] == 1
        && !graph.isTerminal[tree.node[index]]
        && graph.degree(tree.node[index]) <= MOST_DEGREE_EXTENDED
        && tree.size + MOST_WAYS_ON < SmallTree.CAPACITY;
  }

  private boolean cannotGoOn(int leaf, int depthLeft) {
    int node = tree.node[leaf];
    int size = tree.size;
    int[] arcs = ways[size];
    int count = 0;
    for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
      int arc = graph.entering.items[i] ^ 1;
      if (edit.dropped[arc / 2] || tree.contains[graph.head[arc]]) {
        continue;
      }
      testsLeft--;
      credit--;
      tree.push(leaf, arc);
      boolean possible = !tree.isLastEdgeRefuted();
      tree.popTo(size);
      if (possible && count == MOST_WAYS_ON) {
        return false;
      }
      arcs[count] = arc;
      count += possible ? 1 : 0;
    }
    for (int set = 1; set < 1 << count; set++) {
      if (!isRuledOutWith(leaf, arcs, set, count == 1 ? depthLeft + 1 : depthLeft)) {
        return false;
      }
    }
    return true;
  }

  private boolean isRuledOutWith(int index, int[] arcs, int set, int depthLeft) {
    int size = tree.size;
    boolean cycle = false;
    for (int rest = set; rest != 0 && !cycle; rest &= rest - 1) {
      int arc = arcs[Integer.numberOfTrailingZeros(rest)];
      cycle = tree.contains[graph.head[arc]];
      if (!cycle) {
        tree.push(index, arc);
      }
    }
    boolean ruledOut = cycle || isRuledOut(size, depthLeft);
    tree.popTo(size);
    return ruledOut;
  }
}
