package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.machine.Species;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The same products to the last bit, two vectors of columns at a time. It keeps the rules of {@link
 * VectorLanes}. Allocates nothing once compiled; one thread.
 */
final class VectorMinPlus extends MinPlus {
  private static final VectorSpecies<Double> DOUBLES = Species.DOUBLES;
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  private static final int STEP = DOUBLES.length();

  private VectorMinPlus(int size) {
    super(size);
    assert 2 * STEP <= SLACK : "rows have too little slack";
  }

  static MinPlus create(int size) {
    return new VectorMinPlus(size);
  }

  @Override
  void multiply(long[] matrix, int start, int stride, int rows, int from, int to, long[] least) {
    for (int j = from; j < to; j += 2 * STEP) {
      multiplyColumns(matrix, start + j, stride, rows, least, j);
    }
  }

  private void multiplyColumns(
      long[] matrix, int start, int stride, int rows, long[] least, int j) {
    LongVector least0 = LongVector.broadcast(LONGS, Shortcuts.INFINITY);
    LongVector least1 = least0;
    for (int i = 0, at = start; i < rows; i++, at += stride) {
      DoubleVector addend = LongVector.broadcast(LONGS, addends[i]).reinterpretAsDoubles();
      DoubleVector sum0 =
          LongVector.fromArray(LONGS, matrix, at).reinterpretAsDoubles().add(addend);
      DoubleVector sum1 =
          LongVector.fromArray(LONGS, matrix, at + STEP).reinterpretAsDoubles().add(addend);
      least0 = sum0.reinterpretAsLongs().min(least0);
      least1 = sum1.reinterpretAsLongs().min(least1);
    }
    // The or keeps a vector that the loop carried out of the receiver's place.
    LongVector.zero(LONGS).or(least0).intoArray(least, j);
    LongVector.zero(LONGS).or(least1).intoArray(least, j + STEP);
  }

  @Override
  void multiplyAndChoose(
      long[] matrix, int stride, int rows, int from, int to, long[] least, long[] chosen) {
    for (int j = from; j < to; j += 2 * STEP) {
      chooseInColumns(matrix, stride, rows, j, least, chosen);
    }
  }

  private void chooseInColumns(
      long[] matrix, int stride, int rows, int j, long[] least, long[] chosen) {
    LongVector least0 = LongVector.broadcast(LONGS, Shortcuts.INFINITY);
    LongVector least1 = least0;
    LongVector chosen0 = LongVector.zero(LONGS);
    LongVector chosen1 = chosen0;
    for (int i = 0, at = j; i < rows; i++, at += stride) {
      DoubleVector addend = LongVector.broadcast(LONGS, addends[i]).reinterpretAsDoubles();
      LongVector row = LongVector.broadcast(LONGS, (long) i);
      LongVector sum0 =
          LongVector.fromArray(LONGS, matrix, at)
              .reinterpretAsDoubles()
              .add(addend)
              .reinterpretAsLongs();
      LongVector sum1 =
          LongVector.fromArray(LONGS, matrix, at + STEP)
              .reinterpretAsDoubles()
              .add(addend)
              .reinterpretAsLongs();
      VectorMask<Long> loses0 = sum0.compare(VectorOperators.GE, least0);
      VectorMask<Long> loses1 = sum1.compare(VectorOperators.GE, least1);
      least0 = sum0.blend(least0, loses0);
      least1 = sum1.blend(least1, loses1);
      chosen0 = row.blend(chosen0, loses0);
      chosen1 = row.blend(chosen1, loses1);
    }
    LongVector.zero(LONGS).or(least0).intoArray(least, j);
    LongVector.zero(LONGS).or(least1).intoArray(least, j + STEP);
    LongVector.zero(LONGS).or(chosen0).intoArray(chosen, j);
    LongVector.zero(LONGS).or(chosen1).intoArray(chosen, j + STEP);
  }
}
