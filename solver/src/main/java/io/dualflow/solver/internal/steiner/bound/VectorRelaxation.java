package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.oracle.internal.machine.Species;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The relaxation's work on rows, in vector code across the commodities. Allocates nothing once
 * compiled; threads as in {@link Relaxation}.
 */
final class VectorRelaxation extends Relaxation {
  private static final VectorSpecies<Double> SPECIES = Species.DOUBLES;
  private static final int STEP = SPECIES.length();

  private VectorRelaxation(SteinerGraph graph, WorkerPool pool) {
    super(graph, pool);
    assert width % STEP == 0 : "a vector would run past the end of a row";
  }

  static Relaxation of(SteinerGraph graph, WorkerPool pool) {
    return width(graph) % STEP == 0
        ? new VectorRelaxation(graph, pool)
        : new Relaxation(graph, pool);
  }

  @Override
  void measurePair(double[] values, int stem, int end, int edge, int otherEnd, int otherEdge) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    DoubleVector spread = sum;
    DoubleVector otherSpread = sum;
    int row = stem * width;
    int endRow = end * width;
    int otherRow = otherEnd * width;
    for (int k = 0; k < width; k += STEP) {
      DoubleVector own = DoubleVector.fromArray(SPECIES, values, row + k);
      // The sums are arguments: as receivers, C2 may box them when two threads share its profile.
      sum = own.add(sum);
      spread = own.sub(DoubleVector.fromArray(SPECIES, values, endRow + k)).abs().add(spread);
      otherSpread =
          own.sub(DoubleVector.fromArray(SPECIES, values, otherRow + k)).abs().add(otherSpread);
    }
    rowSums[stem] = sum.reduceLanes(VectorOperators.ADD);
    spreads[edge] = spread.reduceLanes(VectorOperators.ADD);
    spreads[otherEdge] = otherSpread.reduceLanes(VectorOperators.ADD);
  }

  @Override
  void clearRow(double[] values, int row) {
    for (int k = 0; k < width; k += STEP) {
      DoubleVector.zero(SPECIES).intoArray(values, row + k);
    }
  }

  @Override
  void send(double[] values, int from, int to, double[] surplus) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    for (int k = 0; k < width; k += STEP) {
      VectorMask<Double> rises =
          DoubleVector.fromArray(SPECIES, values, from + k)
              .lt(DoubleVector.fromArray(SPECIES, values, to + k));
      DoubleVector flow = DoubleVector.zero(SPECIES).blend(one, rises);
      DoubleVector.fromArray(SPECIES, surplus, to + k).add(flow).intoArray(surplus, to + k);
      DoubleVector.fromArray(SPECIES, surplus, from + k).sub(flow).intoArray(surplus, from + k);
    }
  }
}
