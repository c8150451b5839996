package io.dualflow.solver.method.al;

import io.dualflow.solver.method.Decomposition;
import io.dualflow.solver.qp.Dense;
import io.dualflow.solver.qp.ProximalQp;
import java.util.Arrays;

/**
 * The cuts that model pi, as offsets from its value at the stability centre. It drops cuts that
 * have long been idle, and merges cuts when it is full of useful ones. Allocates nothing.
 */
final class Bundle {
  private final ProximalQp qp;
  private final Dense dense;
  private final boolean exact;
  private final int idleLimit;

  /** Each cut's value at the origin, from which offsets are recomputed without drift. */
  private final double[] constants;

  private final double[] offsets;
  private final int[] idle;
  private final double[] merged;

  Bundle(Decomposition problem, ProximalQp qp, Dense dense, int capacity, int idleLimit) {
    this.qp = qp;
    this.dense = dense;
    this.idleLimit = idleLimit;
    exact = problem.isExact();
    constants = new double[capacity];
    offsets = new double[capacity];
    idle = new int[capacity];
    merged = new double[problem.dimension()];
  }

  /** Adds the oracle's answer at {@code point}, after making room for it. */
  void add(
      double[] point, double value, double[] subgradient, double[] centre, double centreValue) {
    select();
    double constant = value - dot(subgradient, point);
    append(subgradient, constant, offset(constant, subgradient, centre, centreValue));
  }

  private void append(double[] slope, double constant, double offset) {
    constants[qp.size()] = constant;
    offsets[qp.size()] = offset;
    idle[qp.size()] = 0;
    qp.addCut(slope, offset);
  }

  void moveCentre(double[] centre, double centreValue) {
    for (int cut = 0; cut < qp.size(); cut++) {
      offsets[cut] = offset(constants[cut], qp.slope(cut), centre, centreValue);
      qp.setOffset(cut, offsets[cut]);
    }
  }

  private double offset(double constant, double[] slope, double[] centre, double centreValue) {
    double offset = constant + dot(slope, centre) - centreValue;
    return exact ? Math.min(0, offset) : offset;
  }

  /** How far the aggregate cut lies below pi's value at the centre. */
  double aggregateError() {
    double error = 0;
    for (int cut = 0; cut < qp.size(); cut++) {
      error -= qp.weight(cut) * offsets[cut];
    }
    return error;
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
    Arrays.fill(merged, 0);
    int lightest = lightestExcept(-1);
    int second = lightestExcept(lightest);
    double share = qp.weight(lightest) / (qp.weight(lightest) + qp.weight(second));
    dense.addScaled(share, qp.slope(lightest), merged, 0, merged.length);
    dense.addScaled(1 - share, qp.slope(second), merged, 0, merged.length);
    double constant = share * constants[lightest] + (1 - share) * constants[second];
    double offset = share * offsets[lightest] + (1 - share) * offsets[second];
    remove(Math.max(lightest, second));
    remove(Math.min(lightest, second));
    append(merged, constant, offset);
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
  }

  private double dot(double[] x, double[] y) {
    return dense.dot(x, y, 0, merged.length);
  }
}
