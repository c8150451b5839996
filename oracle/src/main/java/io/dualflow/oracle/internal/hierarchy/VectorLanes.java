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
 */
final class VectorLanes extends Lanes {
  private static final VectorSpecies<Double> DOUBLES = Species.DOUBLES;
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  private static final int STEP = DOUBLES.length();
  private static final int WIDTH = 4 * STEP;

  private VectorLanes(Hierarchy hierarchy, Batches batches, SweepGraph up, SweepGraph down) {
    super(hierarchy, batches, up, down);
    assert Invariants.hold(this, WIDTH, hierarchy, batches);
  }

  static Lanes create(Hierarchy hierarchy, Batches batches, SweepGraph up, SweepGraph down) {
    return new VectorLanes(hierarchy, batches, up, down);
  }

  static int rowWidth() {
    return WIDTH;
  }

  @Override
  void relaxUpward(int row, int first, int end) {
    double[] rows = upLabels;
    for (int packed = first; packed < end; packed++) {
      int upper = upRow[up.upper[packed]] * WIDTH;
      DoubleVector length = DoubleVector.broadcast(DOUBLES, up.length[packed]);
      for (int lane = 0; lane < WIDTH; lane += STEP) {
        DoubleVector offer = DoubleVector.fromArray(DOUBLES, rows, row * WIDTH + lane).add(length);
        DoubleVector old = DoubleVector.fromArray(DOUBLES, rows, upper + lane);
        old.blend(offer, offer.lt(old)).intoArray(rows, upper + lane);
      }
    }
  }

  @Override
  void relaxDownward(int node, int row, int first, int end) {
    double[] rows = labels;
    LongVector keep = LongVector.broadcast(LONGS, ~tagMask);
    int start = row * WIDTH;
    LongVector best0 =
        DoubleVector.fromArray(DOUBLES, upLabels, start).reinterpretAsLongs().and(keep);
    LongVector best1 =
        DoubleVector.fromArray(DOUBLES, upLabels, start + STEP).reinterpretAsLongs().and(keep);
    LongVector best2 =
        DoubleVector.fromArray(DOUBLES, upLabels, start + 2 * STEP).reinterpretAsLongs().and(keep);
    LongVector best3 =
        DoubleVector.fromArray(DOUBLES, upLabels, start + 3 * STEP).reinterpretAsLongs().and(keep);
    for (int packed = first; packed < end; packed++) {
      int upper = down.upper[packed] * WIDTH;
      DoubleVector length = DoubleVector.broadcast(DOUBLES, down.length[packed]);
      LongVector tag = LongVector.broadcast(LONGS, packed - first + 1L);
      DoubleVector offer0 = DoubleVector.fromArray(DOUBLES, rows, upper).add(length);
      DoubleVector offer1 = DoubleVector.fromArray(DOUBLES, rows, upper + STEP).add(length);
      DoubleVector offer2 = DoubleVector.fromArray(DOUBLES, rows, upper + 2 * STEP).add(length);
      DoubleVector offer3 = DoubleVector.fromArray(DOUBLES, rows, upper + 3 * STEP).add(length);
      best0 = offer0.reinterpretAsLongs().and(keep).or(tag).min(best0);
      best1 = offer1.reinterpretAsLongs().and(keep).or(tag).min(best1);
      best2 = offer2.reinterpretAsLongs().and(keep).or(tag).min(best2);
      best3 = offer3.reinterpretAsLongs().and(keep).or(tag).min(best3);
    }
    int own = node * WIDTH;
    best0.reinterpretAsDoubles().intoArray(rows, own);
    best1.reinterpretAsDoubles().intoArray(rows, own + STEP);
    best2.reinterpretAsDoubles().intoArray(rows, own + 2 * STEP);
    best3.reinterpretAsDoubles().intoArray(rows, own + 3 * STEP);
  }

  @Override
  long tagsWithLoad(int node, int depth) {
    LongVector mask = LongVector.broadcast(LONGS, tagMask);
    LongVector one = LongVector.broadcast(LONGS, 1);
    LongVector tags = LongVector.zero(LONGS);
    for (int lane = 0; lane < WIDTH; lane += STEP) {
      LongVector tag =
          DoubleVector.fromArray(DOUBLES, labels, node * WIDTH + lane)
              .reinterpretAsLongs()
              .and(mask);
      LongVector loaded =
          DoubleVector.fromArray(DOUBLES, loads, depth * WIDTH + lane)
              .reinterpretAsLongs()
              .min(one);
      tags = loaded.lanewise(VectorOperators.LSHL, tag).or(tags);
    }
    return tags.reduceLanes(VectorOperators.OR);
  }

  @Override
  double moveLoads(int node, int depth, int tag, double[] target, int row) {
    LongVector mask = LongVector.broadcast(LONGS, tagMask);
    LongVector wanted = LongVector.broadcast(LONGS, tag);
    LongVector none = LongVector.zero(LONGS);
    DoubleVector moved = DoubleVector.zero(DOUBLES);
    for (int lane = 0; lane < WIDTH; lane += STEP) {
      VectorMask<Long> matches =
          DoubleVector.fromArray(DOUBLES, labels, node * WIDTH + lane)
              .reinterpretAsLongs()
              .and(mask)
              .eq(wanted);
      DoubleVector load = DoubleVector.fromArray(DOUBLES, loads, depth * WIDTH + lane);
      DoubleVector part = none.blend(load.reinterpretAsLongs(), matches).reinterpretAsDoubles();
      load.sub(part).intoArray(loads, depth * WIDTH + lane);
      DoubleVector.fromArray(DOUBLES, target, row * WIDTH + lane)
          .add(part)
          .intoArray(target, row * WIDTH + lane);
      moved = part.add(moved);
    }
    return moved.reduceLanes(VectorOperators.ADD);
  }

  @Override
  double pullUpwardLoads(int row, int upperRow, double length) {
    DoubleVector none = DoubleVector.zero(DOUBLES);
    DoubleVector moved = none;
    for (int lane = 0; lane < WIDTH; lane += STEP) {
      int own = row * WIDTH + lane;
      int upper = upperRow * WIDTH + lane;
      VectorMask<Double> matches =
          DoubleVector.fromArray(DOUBLES, upLabels, own)
              .add(length)
              .eq(DoubleVector.fromArray(DOUBLES, upLabels, upper));
      DoubleVector load = DoubleVector.fromArray(DOUBLES, upLoads, upper);
      DoubleVector part = none.blend(load, matches);
      load.sub(part).intoArray(upLoads, upper);
      DoubleVector.fromArray(DOUBLES, upLoads, own).add(part).intoArray(upLoads, own);
      moved = part.add(moved);
    }
    return moved.reduceLanes(VectorOperators.ADD);
  }
}
