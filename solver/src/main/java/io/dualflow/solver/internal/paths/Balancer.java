package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.machine.StopSignal;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Balances a store's flows at the prices of a model, by sweeps. Before each sweep, all choices move
 * on together in the direction of the last two, which couples them as conjugate gradients would.
 *
 * <p>The choices fall into a part for each thread. If they are many, each of n threads sweeps its
 * part on a copy of the prices, and loads that copy with n times its moves. The true flows are the
 * copies' mean, so by convexity they cost less if each copy does.
 *
 * <p>Allocates only to grow. One thread calls it, and it shares the work among the store's crew.
 */
final class Balancer {
  /** Few commodities have more paths, so the space for sorting them seldom grows. */
  private static final int USUAL_MOST_PATHS = 128;

  private final SweepSettings settings;
  private final StopSignal stop;
  private final boolean mayCopy;
  private final Crew crew;
  private final Tangents prices;
  private final RouteChoices[] parts;
  private final ChoiceSweeper[] sweepers;

  /** What each thread has listed for each part. */
  private final Undecided[][] lists;

  private final int[][] scratch;
  private final double[] earlierArcFlows;
  private final IntConsumer listShare = this::listShare;
  private final IntConsumer readPart = this::readPart;
  private final IntConsumer sweepOnCopy = this::sweepOnCopy;
  private final IntConsumer mergeShare = this::mergeShare;
  private final IntConsumer measurePart = this::measurePart;
  private final IntConsumer writePart = this::writePart;
  private final IntConsumer returnShare = this::returnShare;
  private PathShard[] shards;
  private Tangents[] copies = new Tangents[0];
  private double[] measuredPrices = new double[0];
  private @Nullable JointStep jointStep;
  private boolean concurrent;
  private boolean full;
  private double momentum;
  private int idleLimit;
  private long sweeps;
  private long volume;

  /** Since the last {@link #restart}: the sweeps, and the arcs that they visited. */
  private int sweepsInRun;

  private long work;
  private int untilFull;

  /**
   * For this store, or its copies if it has one thread.
   *
   * @param mayCopy whether threads may sweep on copies of the prices; else the parts take turns
   */
  Balancer(
      PathStore store, Tangents prices, boolean mayCopy, SweepSettings settings, StopSignal stop) {
    this.mayCopy = mayCopy;
    this.settings = settings;
    this.stop = stop;
    this.prices = prices;
    crew = store.crew;
    shards = store.shards;
    earlierArcFlows = new double[prices.anchor.length];
    parts = new RouteChoices[crew.size];
    sweepers = new ChoiceSweeper[crew.size];
    lists = new Undecided[crew.size][crew.size];
    scratch = new int[crew.size][USUAL_MOST_PATHS];
    for (int part = 0; part < crew.size; part++) {
      parts[part] = new RouteChoices(store.pieces, earlierArcFlows.length);
      sweepers[part] = new ChoiceSweeper(parts[part], prices, settings);
      for (int other = 0; other < crew.size; other++) {
        lists[part][other] = new Undecided();
      }
    }
  }

  /** Takes up the store's undecided commodities. No paths may come before {@link #write}. */
  void read(PathStore store) {
    assert store.holdsInvariants();
    shards = store.shards;
    crew.run(listShare);
    crew.run(readPart);
    stop.check();
    if (jointStep != null) {
      jointStep.makeRoom();
    }
    volume = 0;
    for (RouteChoices part : parts) {
      volume += part.volume;
    }
    concurrent =
        mayCopy
            && crew.size > 1
            && volume > settings.parallelFrom() * crew.size * earlierArcFlows.length;
    if (concurrent && copies.length == 0) {
      copies = new Tangents[crew.size];
      for (int part = 0; part < crew.size; part++) {
        copies[part] = new Tangents(earlierArcFlows.length);
      }
    }
  }

  private void listShare(int member) {
    for (Undecided list : lists[member]) {
      list.count = 0;
    }
    for (int shard = member; shard < shards.length; shard += crew.size) {
      scratch[member] = Undecided.deal(shards[shard], shard, lists[member], scratch[member]);
    }
  }

  private void readPart(int part) {
    parts[part].read(shards, lists, part, stop);
  }

  /** Starts a run of sweeps, with a full one and without momentum. */
  void restart() {
    sweepsInRun = 0;
    work = 0;
    untilFull = 0;
  }

  /** Has the next sweep look at all choices, and not only at those that use several paths. */
  void widenNextSweep() {
    untilFull = 0;
  }

  /** Returns about what the flows paid above their cheapest columns, as the sweep met them. */
  double sweep() {
    stop.check();
    full = untilFull == 0;
    untilFull = full ? settings.fullSweep() - 1 : untilFull - 1;
    momentum = sweepsInRun > 1 ? bestMomentum() : 0;
    if (sweepsInRun > 0) {
      extrapolateArcs();
      if (full) {
        prices.redraw();
      }
    }
    if (concurrent) {
      crew.run(sweepOnCopy);
      crew.run(mergeShare);
    } else {
      for (ChoiceSweeper sweeper : sweepers) {
        begin(sweeper, prices, 1);
      }
      for (ChoiceSweeper sweeper : sweepers) {
        sweeper.sweep(full);
      }
    }
    sweeps++;
    sweepsInRun++;
    work += earlierArcFlows.length;
    for (ChoiceSweeper sweeper : sweepers) {
      work += sweeper.work;
    }
    return imbalance();
  }

  private void begin(ChoiceSweeper sweeper, Tangents itsPrices, int atOnce) {
    sweeper.begin(itsPrices, atOnce);
    if (sweepsInRun > 0) {
      sweeper.extrapolate(momentum);
    }
  }

  private void sweepOnCopy(int part) {
    copies[part].copyFrom(prices);
    begin(sweepers[part], copies[part], copies.length);
    sweepers[part].sweep(full);
  }

  private void mergeShare(int member) {
    prices.takeMean(copies, member);
  }

  private double imbalance() {
    double total = 0;
    for (ChoiceSweeper sweeper : sweepers) {
      total += sweeper.imbalance;
    }
    return total;
  }

  /** The best share of the move between the last two sweeps' ends to make again. */
  private double bestMomentum() {
    double slope = 0;
    double curvature = 0;
    for (int arc = 0; arc < earlierArcFlows.length; arc++) {
      double move = prices.flow(arc) - earlierArcFlows[arc];
      slope += prices.price(arc) * move;
      curvature += prices.slope(arc) * move * move;
    }
    return slope < 0 ? Math.min(settings.momentum(), -slope / curvature) : 0;
  }

  private void extrapolateArcs() {
    for (int arc = 0; arc < earlierArcFlows.length; arc++) {
      double now = prices.flow(arc);
      if (momentum > 0) {
        prices.add(arc, momentum * (now - earlierArcFlows[arc]));
      }
      earlierArcFlows[arc] = now;
    }
  }

  /** Exactly what the flows pay above their cheapest columns, at these prices. */
  double measure(double[] arcPrices) {
    measuredPrices = arcPrices;
    crew.run(measurePart);
    return imbalance();
  }

  private void measurePart(int part) {
    sweepers[part].measure(measuredPrices);
  }

  /**
   * Takes a Newton step of all choices together, which visits about {@code budget} arcs at most.
   */
  void stepJointly(long budget) {
    jointStep().take(budget);
  }

  /** Made when it is first asked for, since most solves of {@code shift} take none. */
  JointStep jointStep() {
    if (jointStep == null) {
      jointStep = new JointStep(parts, crew, prices, settings, stop);
      jointStep.makeRoom();
    }
    return jointStep;
  }

  /** Returns the flows to the store, which drops the paths that stay without any for too long. */
  void write(PathStore store, int mostIdle) {
    idleLimit = store.undecidedCount() > settings.crowd() ? 0 : mostIdle;
    crew.run(writePart);
    crew.run(returnShare);
    assert store.holdsInvariants();
  }

  private void writePart(int part) {
    parts[part].write(lists, part);
  }

  private void returnShare(int member) {
    for (Undecided list : lists[member]) {
      list.returnFlows(shards, idleLimit);
    }
    for (int shard = member; shard < shards.length; shard += crew.size) {
      shards[shard].tidy();
    }
  }

  boolean wasFullSweep() {
    return full;
  }

  /** The arcs visited since the last {@link #restart}. */
  long work() {
    return work;
  }

  /** About the arcs that it takes to look at every choice and every arc once. */
  long volume() {
    return volume + earlierArcFlows.length;
  }

  long sweeps() {
    return sweeps;
  }
}
