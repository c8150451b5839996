package io.dualflow.solver.internal.newton;

import io.dualflow.oracle.internal.machine.Species;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.cost.BprCosts;
import io.dualflow.solver.internal.newton.CostLanes.Expansion;
import java.util.Arrays;
import java.util.function.Consumer;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The steps of {@link ScalarNewton} for a vector of arcs at a time. A block of arcs stays in play
 * until its last lane is done, and a rejected step is halved in the next round. The arcs past the
 * last whole block go to the scalar code.
 *
 * <p>Each stage is a small method, run by {@link ArcBlocks}, that passes its results on in arrays:
 * C2 boxes vectors that cross a call. Allocates nothing once compiled; one thread.
 */
final class VectorNewton extends ScalarNewton {
  private static final VectorSpecies<Double> SPECIES = Species.DOUBLES;
  private static final int STEP = SPECIES.length();

  private final CostLanes lanes;
  private final double[] floor;

  /** Each arc's flow limit, or 0 if it is linear. */
  private final double[] ceiling;

  /** The end of the range searched, or 0 where the answer needs no search. */
  private final double[] limit;

  private final double[] damping;
  private final double[] conjugate;
  private final Expansion current;
  private final Expansion trial;
  private final double[] descentSums = new double[STEP];
  private final double[] errorSums = new double[STEP];
  private final Consumer<ArcBlocks> start = this::start;
  private final Consumer<ArcBlocks> propose = this::propose;
  private final Consumer<ArcBlocks> acceptOrHalve = this::acceptOrHalve;
  private final Consumer<ArcBlocks> keepIfUnfinished = this::keepIfUnfinished;
  private final Consumer<ArcBlocks> finish = this::finish;
  private final ArcBlocks chunk = new ArcBlocks();
  private ArcBlocks open = new ArcBlocks();
  private ArcBlocks stillOpen = new ArcBlocks();

  // The arguments of the solve in progress, since a stage is passed only its blocks.
  private double stepSize;
  private double[] aggregate = new double[0];
  private double[] slopes = aggregate;
  private double[] point = aggregate;

  private VectorNewton(ArcCosts costs) {
    super(costs);
    lanes = costs instanceof BprCosts bpr ? new BprLanes(bpr) : new KleinrockLanes(costs);
    floor = CostLanes.table(costs, costs::minimumPrice);
    ceiling = CostLanes.table(costs, arc -> costs.isLinear(arc) ? 0 : costs.flowLimit(arc));
    limit = new double[floor.length];
    damping = new double[floor.length];
    conjugate = new double[floor.length];
    current = new Expansion(floor.length);
    trial = new Expansion(floor.length);
    assert ArcBlocks.CHUNK % STEP == 0 : "a block would straddle two chunks";
  }

  static ScalarNewton create(ArcCosts costs) {
    return new VectorNewton(costs);
  }

  @Override
  public void solve(double stepSize, double[] aggregate, double[] slopes, double[] point) {
    this.stepSize = stepSize;
    this.aggregate = aggregate;
    this.slopes = slopes;
    this.point = point;
    assert holdsInvariants();
    int end = floor.length - floor.length % STEP;
    solveFrom(end, stepSize, aggregate, slopes, point);
    Arrays.fill(descentSums, 0);
    Arrays.fill(errorSums, 0);
    for (int first = 0; first < end; first += ArcBlocks.CHUNK) {
      solveChunk(first, Math.min(end, first + ArcBlocks.CHUNK));
    }
    for (int lane = 0; lane < STEP; lane++) {
      predictedDescent += descentSums[lane];
      linearizationError += errorSums[lane];
    }
  }

  /** The stages load and store whole blocks unchecked, so each array must cover the arcs. */
  private boolean holdsInvariants() {
    int arcCount = floor.length;
    assert centre.length == arcCount : "the centre and the tables differ in length";
    assert aggregate.length >= arcCount : "the aggregate is shorter than the arcs";
    assert slopes.length >= arcCount : "the slopes are shorter than the arcs";
    assert point.length >= arcCount : "the point is shorter than the arcs";
    assert point != slopes && point != aggregate && slopes != aggregate
        : "two arguments are one array";
    return true;
  }

  private void solveChunk(int first, int end) {
    chunk.clear();
    for (int block = first; block < end; block += STEP) {
      chunk.add(block);
    }
    stillOpen.clear();
    chunk.pass(start);
    lanes.expand(stillOpen, current);
    for (int round = 0; round < MOST_STEPS && stillOpen.size() > 0; round++) {
      round();
    }
    chunk.pass(finish);
  }

  /** A loop for each stage lets the processor overlap the blocks' divisions and square roots. */
  private void round() {
    ArcBlocks spare = open;
    open = stillOpen;
    stillOpen = spare;
    stillOpen.clear();
    open.pass(propose);
    lanes.expand(open, trial);
    open.pass(acceptOrHalve);
    lanes.conjugate(open, point, conjugate);
    open.pass(keepIfUnfinished);
  }

  private void keep(int block, int unfinishedLanes) {
    newtonSteps += unfinishedLanes;
    stillOpen.addIfAny(block, unfinishedLanes);
  }

  private void start(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      DoubleVector zero = DoubleVector.zero(SPECIES);
      DoubleVector flow = zero.sub(DoubleVector.fromArray(SPECIES, aggregate, block));
      DoubleVector reach =
          DoubleVector.fromArray(SPECIES, centre, block)
              .sub(DoubleVector.fromArray(SPECIES, floor, block))
              .div(stepSize)
              .add(flow);
      DoubleVector most = DoubleVector.fromArray(SPECIES, ceiling, block);
      DoubleVector end = reach.blend(most, most.lt(reach)).blend(zero, reach.lt(zero));
      DoubleVector previous = DoubleVector.fromArray(SPECIES, slopes, block);
      DoubleVector atCentre = DoubleVector.fromArray(SPECIES, centreFlow, block);
      end.mul(TOWARDS_BOUNDARY)
          .blend(atCentre, zero.lt(atCentre).and(atCentre.lt(end)))
          .blend(flow, zero.lt(flow).and(flow.lt(end)))
          .blend(previous, zero.lt(previous).and(previous.lt(end)))
          .intoArray(current.flow, block);
      end.intoArray(limit, block);
      reach.intoArray(slopes, block);
      DoubleVector.broadcast(SPECIES, 1.0).intoArray(damping, block);
      int searching = zero.lt(end).trueCount();
      newtonProblems += searching;
      keep(block, searching);
    }
  }

  private void propose(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      DoubleVector t = DoubleVector.broadcast(SPECIES, stepSize);
      DoubleVector flow = DoubleVector.fromArray(SPECIES, current.flow, block);
      DoubleVector price =
          DoubleVector.fromArray(SPECIES, centre, block)
              .sub(DoubleVector.fromArray(SPECIES, aggregate, block).add(flow).mul(t));
      DoubleVector change =
          price
              .sub(DoubleVector.fromArray(SPECIES, current.slope, block))
              .div(DoubleVector.fromArray(SPECIES, current.curvature, block).add(t));
      DoubleVector end = DoubleVector.fromArray(SPECIES, limit, block);
      DoubleVector next = flow.add(change);
      flow.mul(-TOWARDS_BOUNDARY)
          .blend(change, DoubleVector.zero(SPECIES).lt(next))
          .blend(end.sub(flow).mul(TOWARDS_BOUNDARY), next.compare(VectorOperators.GE, end))
          .mul(DoubleVector.fromArray(SPECIES, damping, block))
          .add(flow)
          .intoArray(trial.flow, block);
    }
  }

  private void acceptOrHalve(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      DoubleVector t = DoubleVector.broadcast(SPECIES, stepSize);
      DoubleVector flow = DoubleVector.fromArray(SPECIES, current.flow, block);
      DoubleVector value = DoubleVector.fromArray(SPECIES, current.value, block);
      DoubleVector slope = DoubleVector.fromArray(SPECIES, current.slope, block);
      DoubleVector nextFlow = DoubleVector.fromArray(SPECIES, trial.flow, block);
      DoubleVector nextValue = DoubleVector.fromArray(SPECIES, trial.value, block);
      DoubleVector middle = DoubleVector.fromArray(SPECIES, centre, block);
      DoubleVector p = DoubleVector.fromArray(SPECIES, aggregate, block);
      DoubleVector price = middle.sub(p.add(flow).mul(t));
      DoubleVector change = nextFlow.sub(flow);
      DoubleVector growth = nextValue.sub(value).sub(change.mul(price.sub(change.mul(t).mul(0.5))));
      DoubleVector allowed =
          change.mul(slope.sub(price)).mul(ARMIJO_FRACTION).add(value.mul(ROUNDING));
      VectorMask<Double> accepted = growth.compare(VectorOperators.LE, allowed);
      DoubleVector kept = flow.blend(nextFlow, accepted);
      kept.intoArray(current.flow, block);
      value.blend(nextValue, accepted).intoArray(current.value, block);
      slope
          .blend(DoubleVector.fromArray(SPECIES, trial.slope, block), accepted)
          .intoArray(current.slope, block);
      DoubleVector.fromArray(SPECIES, current.curvature, block)
          .blend(DoubleVector.fromArray(SPECIES, trial.curvature, block), accepted)
          .intoArray(current.curvature, block);
      DoubleVector.fromArray(SPECIES, damping, block)
          .mul(0.5)
          .blend(DoubleVector.broadcast(SPECIES, 1.0), accepted)
          .intoArray(damping, block);
      DoubleVector lowest = DoubleVector.fromArray(SPECIES, floor, block);
      DoubleVector keptPrice = middle.sub(p.add(kept).mul(t));
      keptPrice.blend(lowest, keptPrice.lt(lowest)).intoArray(point, block);
    }
  }

  private void keepIfUnfinished(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      DoubleVector flow = DoubleVector.fromArray(SPECIES, current.flow, block);
      DoubleVector value = DoubleVector.fromArray(SPECIES, current.value, block);
      DoubleVector revenue = flow.mul(DoubleVector.fromArray(SPECIES, point, block));
      DoubleVector error =
          DoubleVector.fromArray(SPECIES, conjugate, block).add(value).sub(revenue);
      DoubleVector residual = DoubleVector.fromArray(SPECIES, aggregate, block).add(flow);
      DoubleVector descent =
          DoubleVector.fromArray(SPECIES, centreConjugate, block)
              .add(value)
              .sub(flow.mul(DoubleVector.fromArray(SPECIES, centre, block)))
              .add(residual.mul(residual).mul(stepSize));
      DoubleVector allowed = descent.mul(tolerance).add(revenue.mul(ROUNDING));
      keep(block, allowed.lt(error).and(DoubleVector.zero(SPECIES).lt(flow)).trueCount());
    }
  }

  /** Merges the searched lanes with those whose price rests on its floor. */
  private void finish(ArcBlocks blocks) {
    for (int index = 0; index < blocks.size(); index++) {
      int block = blocks.get(index);
      DoubleVector zero = DoubleVector.zero(SPECIES);
      VectorMask<Double> searched = zero.lt(DoubleVector.fromArray(SPECIES, limit, block));
      DoubleVector flow =
          DoubleVector.fromArray(SPECIES, slopes, block)
              .blend(DoubleVector.fromArray(SPECIES, current.flow, block), searched);
      DoubleVector price =
          DoubleVector.fromArray(SPECIES, floor, block)
              .blend(DoubleVector.fromArray(SPECIES, point, block), searched);
      DoubleVector revenue = flow.mul(price);
      DoubleVector value =
          revenue.blend(DoubleVector.fromArray(SPECIES, current.value, block), searched);
      flow.intoArray(slopes, block);
      price.intoArray(point, block);
      zero.blend(DoubleVector.fromArray(SPECIES, conjugate, block), searched)
          .add(value)
          .sub(revenue)
          .add(DoubleVector.fromArray(SPECIES, errorSums, 0))
          .intoArray(errorSums, 0);
      DoubleVector residual = DoubleVector.fromArray(SPECIES, aggregate, block).add(flow);
      DoubleVector.fromArray(SPECIES, centreConjugate, block)
          .add(value)
          .sub(flow.mul(DoubleVector.fromArray(SPECIES, centre, block)))
          .add(residual.mul(residual).mul(stepSize))
          .add(DoubleVector.fromArray(SPECIES, descentSums, 0))
          .intoArray(descentSums, 0);
    }
  }
}
