package io.dualflow.solver.steiner;

import io.dualflow.oracle.machine.Species;
import io.dualflow.oracle.machine.WorkerPool;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The relaxation's work on rows, in vector code across the commodities. */
final class VectorRelaxation extends Relaxation {
  private static final VectorSpecies<Double> SPECIES = Species.DOUBLES;
  private static final int STEP = SPECIES.length();

  private VectorRelaxation(Graph graph, WorkerPool pool) {
    super(graph, pool);
  }

  static Relaxation of(Graph graph, WorkerPool pool) {
    return width(graph) % STEP == 0
        ? new VectorRelaxation(graph, pool)
        : new Relaxation(graph, pool);
  }

  @Override
  double sum(double[] values, int row) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int k = 0; k < width; k += STEP) {
      sum = sum.add(DoubleVector.fromArray(SPECIES, values, row + k));
    }
    return sum.reduceLanes(VectorOperators.ADD);
  }

  @Override
  double distance(double[] values, int row, int other) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int k = 0; k < width; k += STEP) {
      sum =
          sum.add(
              DoubleVector.fromArray(SPECIES, values, row + k)
                  .sub(DoubleVector.fromArray(SPECIES, values, other + k))
                  .abs());
    }
    return sum.reduceLanes(VectorOperators.ADD);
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
