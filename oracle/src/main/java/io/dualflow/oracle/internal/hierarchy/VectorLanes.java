package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.machine.Species;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sweep steps in vector code. A row is four vectors wide, which spreads the cost of reading a
 * shortcut over many sources. Allocates nothing once compiled; one thread.
 *
 * <p>Vectors never cross a method call here: C2 boxes them wherever it decides not to inline.
 *
 * <p>Within a loop, the vector that it carries is an argument and never the receiver. C2 would take
 * a receiver's class from a profile, which two threads can spoil, and then box it for good.
 *
 * <p>A method has at most some 40 vector operations, beyond which C2 stops inlining them.
 */
final class VectorLanes extends Lanes {
  private static final VectorSpecies<Double> DOUBLES = Species.DOUBLES;
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  private static final int STEP = DOUBLES.length();
  private static final int WIDTH = 4 * STEP;
  private static final int SPARE_MOVES = 4;

  /** For each node of the batch, a bit, modulo 64, for each tag in its row. */
  private final long[] tagSets;

  /** A <em>move</em> passes on the loads of one node, in its high half, that have one tag. */
  private final long[] moves;

  private VectorLanes(Hierarchy hierarchy, Batches batches, SweepGraph up, SweepGraph down) {
    super(hierarchy, batches, up, down);
    tagSets = new long[hierarchy.nodeCount + 1];
    moves = new long[hierarchy.nodeCount + hierarchy.edgeCount() + SPARE_MOVES];
    assert Invariants.hold(this, WIDTH, hierarchy, batches);
  }

  static Lanes create(Hierarchy hierarchy, Batches batches, SweepGraph up, SweepGraph down) {
    return new VectorLanes(hierarchy, batches, up, down);
  }

  static int rowWidth() {
    return WIDTH;
  }

  /**
   * The first cell of a row. The mask changes no row's number, but shows C2 that adding a lane
   * cannot overflow, so the addition becomes part of the address.
   */
  private static int startOf(int row) {
    return (row & (Integer.MAX_VALUE / WIDTH)) * WIDTH;
  }

  @Override
  void relaxUpward(int row, int first, int end) {
    double[] rows = upLabels;
    for (int packed = first; packed < end; packed++) {
      int upper = startOf(upRow[up.upper[packed]]);
      DoubleVector length = DoubleVector.broadcast(DOUBLES, up.length[packed]);
      LongVector parent = LongVector.broadcast(LONGS, parent(row * WIDTH, packed));
      for (int lane = 0; lane < WIDTH; lane += STEP) {
        LongVector offer =
            DoubleVector.fromArray(DOUBLES, rows, startOf(row) + lane)
                .add(length)
                .reinterpretAsLongs();
        LongVector old = DoubleVector.fromArray(DOUBLES, rows, upper + lane).reinterpretAsLongs();
        VectorMask<Long> better = old.compare(VectorOperators.GT, offer);
        old.blend(offer, better).reinterpretAsDoubles().intoArray(rows, upper + lane);
        LongVector.fromArray(LONGS, upParents, upper + lane)
            .blend(parent, better)
            .intoArray(upParents, upper + lane);
      }
    }
  }

  @Override
  void relaxDownward(int node, int row, int first, int end) {
    double[] rows = labels;
    LongVector keep = LongVector.broadcast(LONGS, ~tagMask);
    int start = startOf(row);
    LongVector best0 =
        DoubleVector.fromArray(DOUBLES, upLabels, start).reinterpretAsLongs().and(keep);
    LongVector best1 =
        DoubleVector.fromArray(DOUBLES, upLabels, start + STEP).reinterpretAsLongs().and(keep);
    LongVector best2 =
        DoubleVector.fromArray(DOUBLES, upLabels, start + 2 * STEP).reinterpretAsLongs().and(keep);
    LongVector best3 =
        DoubleVector.fromArray(DOUBLES, upLabels, start + 3 * STEP).reinterpretAsLongs().and(keep);
    LongVector tag = LongVector.broadcast(LONGS, end - first);
    LongVector back = LongVector.broadcast(LONGS, -1);
    int[] uppers = down.upper;
    double[] lengths = down.length;
    // The lowest neighbour's row was written last, so it is read last.
    for (int packed = end - 1; packed >= first; packed--) {
      int upper = startOf(uppers[packed]);
      DoubleVector length = DoubleVector.broadcast(DOUBLES, lengths[packed]);
      DoubleVector offer0 = DoubleVector.fromArray(DOUBLES, rows, upper).add(length);
      DoubleVector offer1 = DoubleVector.fromArray(DOUBLES, rows, upper + STEP).add(length);
      DoubleVector offer2 = DoubleVector.fromArray(DOUBLES, rows, upper + 2 * STEP).add(length);
      DoubleVector offer3 = DoubleVector.fromArray(DOUBLES, rows, upper + 3 * STEP).add(length);
      best0 = offer0.reinterpretAsLongs().and(keep).or(tag).min(best0);
      best1 = offer1.reinterpretAsLongs().and(keep).or(tag).min(best1);
      best2 = offer2.reinterpretAsLongs().and(keep).or(tag).min(best2);
      best3 = offer3.reinterpretAsLongs().and(keep).or(tag).min(best3);
      tag = back.add(tag);
    }
    int own = startOf(node);
    best0.reinterpretAsDoubles().intoArray(rows, own);
    best1.reinterpretAsDoubles().intoArray(rows, own + STEP);
    best2.reinterpretAsDoubles().intoArray(rows, own + 2 * STEP);
    best3.reinterpretAsDoubles().intoArray(rows, own + 3 * STEP);
  }

  @Override
  void prepareLoads(int[] nodes, int count) {
    for (int i = 0; i < count; i++) {
      tagSets[i] = clearLoadsAndFindTags(nodes[i]);
    }
  }

  private long clearLoadsAndFindTags(int node) {
    int own = startOf(node);
    LongVector mask = LongVector.broadcast(LONGS, tagMask);
    LongVector one = LongVector.broadcast(LONGS, 1);
    LongVector tags = LongVector.zero(LONGS);
    for (int lane = 0; lane < WIDTH; lane += STEP) {
      LongVector tag =
          DoubleVector.fromArray(DOUBLES, labels, own + lane).reinterpretAsLongs().and(mask);
      tags = one.lanewise(VectorOperators.LSHL, tag).or(tags);
      DoubleVector.zero(DOUBLES).intoArray(loads, own + lane);
    }
    return tags.reduceLanes(VectorOperators.OR);
  }

  /** Lists the moves first, so that no branch waits for a load that is still on its way. */
  @Override
  void sweepLoads(int[] nodes, int count, double[] flows) {
    int moveCount = listMoves(nodes, count);
    int[] firstPacked = down.firstPackedOfNode;
    int[] uppers = down.upper;
    int firstUpRow = upLoadsStart / WIDTH;
    for (int i = 0; i < moveCount; i++) {
      int node = (int) (moves[i] >> Integer.SIZE);
      int tag = (int) moves[i];
      int packed = firstPacked[node] + tag - 1;
      if (tag == PEAK_TAG) {
        moveLoads(node, tag, firstUpRow + upRow[node]);
      } else {
        flows[packed] += moveLoads(node, tag, uppers[packed]);
      }
    }
  }

  private int listMoves(int[] nodes, int count) {
    int[] firstPacked = down.firstPackedOfNode;
    int size = 0;
    for (int i = 0; i < count; i++) {
      long node = (long) nodes[i] << Integer.SIZE;
      int lastTag = firstPacked[nodes[i] + 1] - firstPacked[nodes[i]];
      long tags = tagSets[i];
      int tagCount = Long.bitCount(tags);
      if (tagCount <= SPARE_MOVES && lastTag < Long.SIZE) {
        // Writing too many is cheaper than a loop whose end would be mispredicted.
        for (int k = 0; k < SPARE_MOVES; k++, tags &= tags - 1) {
          moves[size + k] = node | Long.numberOfTrailingZeros(tags);
        }
        size += tagCount;
        continue;
      }
      for (; tags != 0; tags &= tags - 1) {
        // A bit stands for every 64th tag, though few nodes have that many shortcuts.
        for (int tag = Long.numberOfTrailingZeros(tags); tag <= lastTag; tag += Long.SIZE) {
          moves[size++] = node | tag;
        }
      }
    }
    return size;
  }

  /** Adds the node's loads with this tag to another row, and returns their sum. */
  private double moveLoads(int node, int tag, int row) {
    double[] rows = loads;
    int own = startOf(node);
    int target = startOf(row);
    LongVector mask = LongVector.broadcast(LONGS, tagMask);
    LongVector wanted = LongVector.broadcast(LONGS, tag);
    LongVector none = LongVector.zero(LONGS);
    DoubleVector moved = DoubleVector.zero(DOUBLES);
    for (int lane = 0; lane < WIDTH; lane += STEP) {
      VectorMask<Long> matches =
          DoubleVector.fromArray(DOUBLES, labels, own + lane)
              .reinterpretAsLongs()
              .and(mask)
              .eq(wanted);
      LongVector load = DoubleVector.fromArray(DOUBLES, rows, own + lane).reinterpretAsLongs();
      DoubleVector part = none.blend(load, matches).reinterpretAsDoubles();
      DoubleVector.fromArray(DOUBLES, rows, target + lane).add(part).intoArray(rows, target + lane);
      moved = part.add(moved);
    }
    return moved.reduceLanes(VectorOperators.ADD);
  }
}
