package io.dualflow.solver.internal.classes;

import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.StageClock;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.oracle.internal.piece.Pieces;
import io.dualflow.oracle.internal.piece.SourceOracle;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A {@link FleetOracle} whose oracles all give pieces by source. Each of their pieces has a twin
 * here that includes the fleet's extra arcs, so a path has as few pieces as without classes.
 * Allocates only to grow. One thread calls it, and any may {@link #report}.
 */
final class FleetPieceOracle implements SourceOracle {
  private final FleetOracle whole;
  private final Pieces pieces;
  private final List<Twins> fleets = new ArrayList<>();
  private final List<Twins> fleetOfGroup = new ArrayList<>();
  private final ThreadLocal<Translator> translators = ThreadLocal.withInitial(Translator::new);
  private final WorkerPool pool;

  /** The arc count includes the extra arcs. */
  FleetPieceOracle(FleetOracle whole, int arcCount) {
    this.whole = whole;
    pieces = new Pieces(arcCount);
    for (FleetOracle.Part part : whole.parts) {
      Twins twins = new Twins(part, fleetOfGroup.size());
      fleets.add(twins);
      fleetOfGroup.addAll(Collections.nCopies(part.fleet.demand.groupCount(), twins));
    }
    pool =
        fleets.stream()
            .map(twins -> twins.oracle.pool())
            .max(Comparator.comparingInt(WorkerPool::size))
            .orElseThrow();
  }

  @Override
  public double tracePieces(double[] prices, double[] cutoffs, int turn, int turns) {
    double shortest = 0;
    for (int i = 0; i < fleets.size(); i++) {
      Twins twins = fleets.get(i);
      shortest +=
          twins.oracle.tracePieces(
              twins.part.lengthsAt(prices), twins.part.cutoffsFrom(cutoffs), turn, turns);
      twins.catchUp();
    }
    return shortest;
  }

  @Override
  public void report(int group, PathSink sink) {
    Twins twins = fleetOfGroup.get(group);
    Translator translator = translators.get();
    translator.twinOf = twins.twinOf.elements();
    translator.firstCommodity = twins.part.fleet.firstCommodity;
    translator.sink = sink;
    twins.oracle.report(group - twins.firstGroup, translator);
    // A thread's translator outlives the solve, and must not keep its paths alive.
    translator.sink = Translator.NOWHERE;
  }

  @Override
  public double findPieces(double[] prices, double[] cutoffs, PathSink sink) {
    double shortest = tracePieces(prices, cutoffs, 0, 1);
    for (int group = 0; group < fleetOfGroup.size(); group++) {
      report(group, sink);
    }
    return shortest;
  }

  @Override
  public int batchOf(int group) {
    Twins twins = fleetOfGroup.get(group);
    return twins.oracle.batchOf(group - twins.firstGroup);
  }

  @Override
  public Pieces pieces() {
    return pieces;
  }

  @Override
  public WorkerPool pool() {
    return pool;
  }

  @Override
  public String name() {
    return whole.name();
  }

  @Override
  public double route(double[] prices, double[] flows) {
    return whole.route(prices, flows);
  }

  @Override
  public double findPaths(double[] prices, double[] cutoffs, PathSink sink) {
    return whole.findPaths(prices, cutoffs, sink);
  }

  @Override
  public void timeStages(StageClock clock) {
    whole.timeStages(clock);
  }

  @Override
  public void close() {
    whole.close();
  }

  /** The twins of one fleet's pieces. */
  private final class Twins {
    private final FleetOracle.Part part;
    private final SourceOracle oracle;
    private final int firstGroup;
    private final IntArrayList twinOf = new IntArrayList();

    Twins(FleetOracle.Part part, int firstGroup) {
      this.part = part;
      this.firstGroup = firstGroup;
      oracle = (SourceOracle) part.oracle;
      int[] extra = part.fleet.extraArcs[0];
      for (int arc = 0; arc < extra.length; arc++) {
        twinOf.add(extra[arc] == Fleet.NO_ARC ? arc : pieces.join(arc, extra[arc]));
      }
    }

    void catchUp() {
      Pieces own = oracle.pieces();
      for (int piece = twinOf.size(); piece < own.count(); piece++) {
        twinOf.add(
            pieces.join(twinOf.getInt(own.half(piece, 0)), twinOf.getInt(own.half(piece, 1))));
      }
    }
  }

  /** Passes a fleet's paths on, in the method's numbers. Each thread has its own. */
  private static final class Translator implements PathSink {
    private static final PathSink NOWHERE = (commodity, path, from, to) -> {};

    private int[] twins = IntArrays.EMPTY_ARRAY;
    private int[] twinOf = IntArrays.EMPTY_ARRAY;
    private int firstCommodity;
    private PathSink sink = NOWHERE;

    @Override
    public void accept(int commodity, int[] path, int from, int to) {
      twins = IntArrays.grow(twins, to - from, 0);
      for (int i = from; i < to; i++) {
        twins[i - from] = twinOf[path[i]];
      }
      sink.accept(firstCommodity + commodity, twins, 0, to - from);
    }
  }
}
