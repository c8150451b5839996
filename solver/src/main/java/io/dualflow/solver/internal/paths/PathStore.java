package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.internal.piece.Pieces;
import io.dualflow.oracle.internal.piece.SourceOracle;
import io.dualflow.solver.internal.routing.PathSet;
import io.dualflow.solver.internal.routing.PathSource;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Phase;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Each commodity's known paths, with the flow on each. A path is a cutting plane of its commodity's
 * shortest distance. Allocates only to grow. One thread calls it, and it shares its shards among
 * the oracle's threads.
 */
public final class PathStore implements PathSink, PathSource {
  /** A shard has whole sources, and at least this many commodities unless it is the last. */
  private static final int SHARD_SIZE = 2048;

  private static final int SHARDS_PER_THREAD = 2;

  /** The golden ratio's fraction, whose multiples lie evenly between 0 and 1. */
  private static final long GOLDEN_STEP = 0x9E3779B97F4A7C15L;

  final Pieces pieces;
  final PathShard[] shards;
  final Crew crew;

  private final Demand demand;
  private final @Nullable SourceOracle oracle;
  private final double[] cutoffs;

  /** A value for each piece and member of the crew: lengths in the first, or flows in all. */
  private final double[][] pieceValues;

  private final IntConsumer cutShard = this::cutShard;
  private final IntConsumer admitShard = this::admitShard;
  private final IntConsumer fillShard = this::fillShard;
  private final IntConsumer loadShare = this::loadShare;
  private double margin;
  private double share;
  private int turn;
  private int turns;
  private int samples;
  private boolean onlyNew;
  private int lastShard;

  /** An empty store for the paths of the run's oracle. */
  public PathStore(FlowRun run) {
    this(
        run.problem().demand(),
        run.pieces(),
        run.oracle() instanceof SourceOracle own ? own : null);
  }

  private PathStore(Demand demand, Pieces pieces, @Nullable SourceOracle oracle) {
    this.demand = demand;
    this.pieces = pieces;
    this.oracle = oracle;
    cutoffs = new double[demand.commodityCount()];
    List<PathShard> all = new ArrayList<>();
    for (int first = 0, end = 1; end <= demand.groupCount(); end++) {
      if (end == demand.groupCount()
          || demand.firstCommodity(end) - demand.firstCommodity(first) >= SHARD_SIZE) {
        all.add(new PathShard(demand, pieces, first, end));
        first = end;
      }
    }
    shards = all.toArray(new PathShard[0]);
    crew = oracle == null ? Crew.ALONE : new Crew(oracle.pool(), shards.length / SHARDS_PER_THREAD);
    pieceValues = new double[crew.size][0];
  }

  /** The same paths and flows, on one thread and for no oracle. */
  public PathStore copy() {
    PathStore copy = new PathStore(demand, pieces, null);
    copy.copyFrom(this);
    return copy;
  }

  /** Takes the paths and flows of a copy or an original of this store. */
  public void copyFrom(PathStore twin) {
    for (int shard = 0; shard < shards.length; shard++) {
      shards[shard].copyFrom(twin.shards[shard]);
    }
  }

  public Demand demand() {
    return demand;
  }

  public int pathCount() {
    int count = 0;
    for (PathShard shard : shards) {
      count += shard.pathCount();
    }
    return count;
  }

  int undecidedCount() {
    int count = 0;
    for (PathShard shard : shards) {
      count += shard.undecided.size();
    }
    return count;
  }

  /**
   * Adds the shortest paths that would save their commodity more than the margin.
   *
   * @param share of the commodities that may get one; they are others in each call
   * @return demand times shortest distance, summed over all commodities
   */
  public double addShorterPaths(FlowRun run, double[] prices, double margin, double share) {
    cut(prices, margin, share);
    return find(run, prices);
  }

  /** For each commodity, about the length of its shortest known path. */
  public double[] cutoffsAt(double[] prices) {
    cut(prices, 0, 1);
    return cutoffs;
  }

  private void cut(double[] prices, double newMargin, double newShare) {
    margin = newMargin;
    share = newShare;
    samples += share < 1 ? 1 : 0;
    pieceValues[0] = DoubleArrays.grow(pieceValues[0], pieces.count(), 0);
    System.arraycopy(prices, 0, pieceValues[0], 0, prices.length);
    pieces.sumLengths(pieceValues[0]);
    crew.forEach(shards.length, cutShard);
  }

  private void cutShard(int number) {
    PathShard shard = shards[number];
    int end = shard.firstCommodity + shard.newest.length;
    if (share < 1) {
      for (int commodity = shard.firstCommodity; commodity < end; commodity++) {
        cutoffs[commodity] = place(commodity + samples) < share ? Double.POSITIVE_INFINITY : 0;
      }
    } else {
      Arrays.fill(cutoffs, shard.firstCommodity, end, Double.POSITIVE_INFINITY);
    }
    shard.lowerCutoffs(pieceValues[0], margin, cutoffs);
  }

  private static double place(int number) {
    return ((number * GOLDEN_STEP) >>> 11) * 0x1p-53;
  }

  /** Gives an evenly spread share of the commodities a shortest path, unless they have one. */
  double admit(FlowRun run, double[] prices, double newShare) {
    cutToAdmit(newShare, 0, 1);
    return find(run, prices);
  }

  /** How many of these turns the sources can take, each with at least a few batches. */
  int possibleTurns(int wanted) {
    int batches = 0;
    for (int group = 0; oracle != null && group < demand.groupCount(); group++) {
      batches = Math.max(batches, oracle.batchOf(group) + 1);
    }
    return Math.max(1, Math.min(wanted, batches / 2));
  }

  /** Like {@link #admit}, for only the sources whose turn it is; so it gives no bound. */
  void admitInTurn(FlowRun run, double[] prices, double newShare, int newTurn, int newTurns) {
    cutToAdmit(newShare, newTurn, newTurns);
    run.clock().enter(Phase.ORACLE);
    Objects.requireNonNull(oracle).tracePieces(prices, cutoffs, turn, turns);
    fill(run);
  }

  private void cutToAdmit(double newShare, int newTurn, int newTurns) {
    share = newShare;
    turn = newTurn;
    turns = newTurns;
    crew.forEach(shards.length, admitShard);
  }

  private void admitShard(int number) {
    PathShard shard = shards[number];
    for (int group = shard.firstGroup; group < shard.endGroup; group++) {
      if (oracle == null || oracle.batchOf(group) % turns == turn) {
        for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
          boolean due =
              place(k) < share && shard.newest[k - shard.firstCommodity] == PathShard.NONE;
          cutoffs[k] = due ? Double.POSITIVE_INFINITY : 0;
        }
      }
    }
  }

  private double find(FlowRun run, double[] prices) {
    if (oracle == null) {
      return run.findPieces(prices, cutoffs, this);
    }
    double shortest = run.tracePieces(prices, cutoffs);
    fill(run);
    return shortest;
  }

  private void fill(FlowRun run) {
    run.clock().resume(Phase.QP);
    crew.forEach(shards.length, fillShard);
    run.clock().leave();
  }

  private void fillShard(int number) {
    PathShard shard = shards[number];
    for (int group = shard.firstGroup; group < shard.endGroup; group++) {
      Objects.requireNonNull(oracle).report(group, shard);
    }
  }

  /** Takes a path from an oracle that reports on the calling thread. */
  @Override
  public void accept(int commodity, int[] path, int from, int to) {
    // Paths come source by source, so the walk from the last shard is short.
    while (commodity < shards[lastShard].firstCommodity) {
      lastShard--;
    }
    while (lastShard + 1 < shards.length && commodity >= shards[lastShard + 1].firstCommodity) {
      lastShard++;
    }
    shards[lastShard].accept(commodity, path, from, to);
  }

  /** Writes the flow on each arc. */
  public void load(double[] arcFlows) {
    load(arcFlows, false);
  }

  /** Writes the arcs' flows: of all paths, or of those that came since the last loading. */
  void load(double[] arcFlows, boolean newOnes) {
    onlyNew = newOnes;
    crew.run(loadShare);
    System.arraycopy(pieceValues[0], 0, arcFlows, 0, arcFlows.length);
    for (int member = 1; member < crew.size; member++) {
      double[] own = pieceValues[member];
      for (int arc = 0; arc < arcFlows.length; arc++) {
        arcFlows[arc] += own[arc];
      }
    }
  }

  /** The shards are dealt in a fixed order, so that the sums repeat exactly. */
  private void loadShare(int member) {
    double[] pieceFlows = DoubleArrays.grow(pieceValues[member], pieces.count(), 0);
    pieceValues[member] = pieceFlows;
    Arrays.fill(pieceFlows, 0, pieces.count(), 0);
    for (int shard = member; shard < shards.length; shard += crew.size) {
      shards[shard].load(pieceFlows, onlyNew);
    }
    pieces.spreadFlows(pieceFlows);
  }

  @Override
  public PathSet snapshot() {
    PathSnapshot[] copies = new PathSnapshot[shards.length];
    crew.forEach(shards.length, shard -> copies[shard] = shards[shard].snapshot());
    return visitor -> {
      for (PathSnapshot copy : copies) {
        copy.forEachPath(visitor);
      }
    };
  }

  /** For an {@code assert} between passes. */
  boolean holdsInvariants() {
    for (PathShard shard : shards) {
      assert shard.holdsInvariants();
    }
    return true;
  }
}
