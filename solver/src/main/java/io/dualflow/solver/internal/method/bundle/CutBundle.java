package io.dualflow.solver.internal.method.bundle;

import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.qp.ProximalQp;
import java.util.Arrays;

/**
 * The cuts in a proximal QP, as offsets from their function's value at the stability centre. It
 * drops cuts that have long been idle, and merges cuts when it is full of useful ones. Allocates
 * nothing.
 */
public final class CutBundle {
  /** A bundle is allocated at once, so with very long cuts it gets fewer. */
  private static final long BYTES = 200L << 20;

  private static final int FEWEST_CUTS_FOR_MEMORY = 30;

  private final ProximalQp qp;
  private final Dense dense;
  private final boolean exact;
  private final int idleLimit;

  /** Each cut's value at the origin, from which offsets are recomputed without drift. */
  private final double[] constants;

  private final double[] offsets;
  private final double[][] primals;
  private final int[] idle;
  private final Linearization merged;

  /** {@code scratch} is a linearization of the cuts' shape, which the bundle keeps for itself. */
  public CutBundle(
      ProximalQp qp,
      Dense dense,
      Linearization scratch,
      int capacity,
      int idleLimit,
      boolean exact) {
    this.qp = qp;
    this.dense = dense;
    this.idleLimit = idleLimit;
    this.exact = exact;
    merged = scratch;
    constants = new double[capacity];
    offsets = new double[capacity];
    primals = new double[capacity][scratch.primal.length];
    idle = new int[capacity];
  }

  /** How many cuts to make room for. At most {@code length + 1} have weight at a time. */
  public static int capacity(int length, int mostCuts, int idleLimit) {
    long affordable = Math.max(FEWEST_CUTS_FOR_MEMORY, BYTES / (Double.BYTES * (length + 1L)));
    return (int) Math.min(Math.min(mostCuts, affordable), length + 2L + idleLimit);
  }

  /** Adds a cut, after making room for it. */
  public void add(Linearization cut, double[] centre, double centreValue) {
    select();
    append(cut, offset(cut.constant, cut.slope, centre, centreValue));
  }

  private void append(Linearization cut, double offset) {
    constants[qp.size()] = cut.constant;
    offsets[qp.size()] = offset;
    idle[qp.size()] = 0;
    System.arraycopy(cut.primal, 0, primals[qp.size()], 0, cut.primal.length);
    qp.addCut(cut.slope, offset);
  }

  public void moveCentre(double[] centre, double centreValue) {
    for (int cut = 0; cut < qp.size(); cut++) {
      offsets[cut] = offset(constants[cut], qp.slope(cut), centre, centreValue);
      qp.setOffset(cut, offsets[cut]);
    }
  }

  private double offset(double constant, double[] slope, double[] centre, double centreValue) {
    double offset = constant + dense.dot(slope, centre, 0, centre.length) - centreValue;
    return exact ? Math.min(0, offset) : offset;
  }

  /** How far the aggregate cut lies below the function's value at the centre. */
  public double aggregateError() {
    double error = 0;
    for (int cut = 0; cut < qp.size(); cut++) {
      error -= qp.weight(cut) * offsets[cut];
    }
    return error;
  }

  /** The model's value after a step from the centre, less the function's value at the centre. */
  public double highest(double[] step) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int cut = 0; cut < qp.size(); cut++) {
      highest = Math.max(highest, offsets[cut] + dense.dot(qp.slope(cut), step, 0, step.length));
    }
    return highest;
  }

  /** Writes the aggregate cut's constant and primal vector; the QP gives its slope. */
  public void completeAggregate(Linearization aggregate) {
    aggregate.constant = 0;
    Arrays.fill(aggregate.primal, 0);
    for (int cut = 0; cut < qp.size(); cut++) {
      aggregate.constant += qp.weight(cut) * constants[cut];
      dense.addScaled(
          qp.weight(cut),
          primals[cut],
          aggregate.primal,
          0,
          qp.weight(cut) > 0 ? aggregate.primal.length : 0);
    }
  }

  private void select() {
    for (int cut = qp.size() - 1; cut >= 0; cut--) {
      idle[cut] = qp.weight(cut) > 0 ? 0 : idle[cut] + 1;
      if (idle[cut] > idleLimit) {
        remove(cut);
      }
    }
    if (qp.size() < idle.length) {
      return;
    }
    int idlest = 0;
    for (int cut = 1; cut < qp.size(); cut++) {
      idlest = idle[cut] > idle[idlest] ? cut : idlest;
    }
    if (idle[idlest] > 0) {
      remove(idlest);
    } else {
      mergeLightestPair();
    }
  }

  /** Their weighted mean keeps the aggregate cut in the model, as convergence requires. */
  private void mergeLightestPair() {
    int a = lightestExcept(-1);
    int b = lightestExcept(a);
    double share = qp.weight(a) / (qp.weight(a) + qp.weight(b));
    mix(share, qp.slope(a), qp.slope(b), merged.slope);
    mix(share, primals[a], primals[b], merged.primal);
    merged.constant = share * constants[a] + (1 - share) * constants[b];
    double offset = share * offsets[a] + (1 - share) * offsets[b];
    remove(Math.max(a, b));
    remove(Math.min(a, b));
    append(merged, offset);
  }

  private static void mix(double share, double[] first, double[] second, double[] mixed) {
    for (int i = 0; i < mixed.length; i++) {
      mixed[i] = share * first[i] + (1 - share) * second[i];
    }
  }

  private int lightestExcept(int excluded) {
    int lightest = excluded == 0 ? 1 : 0;
    for (int cut = 0; cut < qp.size(); cut++) {
      lightest = cut != excluded && qp.weight(cut) < qp.weight(lightest) ? cut : lightest;
    }
    return lightest;
  }

  private void remove(int cut) {
    qp.removeCut(cut);
    int last = qp.size();
    constants[cut] = constants[last];
    offsets[cut] = offsets[last];
    idle[cut] = idle[last];
    double[] freed = primals[cut];
    primals[cut] = primals[last];
    primals[last] = freed;
  }
}
