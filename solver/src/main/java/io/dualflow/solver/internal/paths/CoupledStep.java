package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.qp.Dense;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A projected Newton step over all commodities at once, by conjugate gradients. Where an arc is
 * nearly full, one commodity can move only if another makes room, which single shifts find slowly.
 *
 * <p>A <em>variable</em> moves flow from a used column to its group's fullest one. Allocates only
 * to grow; one thread.
 */
final class CoupledStep {

  private final PathQpSettings settings;
  private final PathColumns columns;
  private final ArcState state;
  private final StopSignal stop;
  private final IntArrayList source = new IntArrayList();
  private final IntArrayList target = new IntArrayList();

  /**
   * Variable {@code v} unloads the arcs from {@code bounds[2v]}, and loads those from {@code
   * bounds[2v + 1]}.
   */
  private final IntArrayList bounds = new IntArrayList();

  private final IntArrayList arcs = new IntArrayList();
  private final double[] arcChange;
  private double[] amount = new double[0];
  private double[] diagonal = amount;
  private double[] residual = amount;
  private double[] direction = amount;
  private double[] product = amount;

  /** The inverse diagonal, or 0 for a variable that is held at a bound. */
  private double[] preconditioner = amount;

  private int count;
  private double damping;

  CoupledStep(PathColumns columns, ArcState state, PathQpSettings settings, StopSignal stop) {
    this.settings = settings;
    damping = settings.damping();
    this.stop = stop;
    this.columns = columns;
    this.state = state;
    arcChange = new double[state.flows.length];
  }

  void reset() {
    damping = settings.damping();
  }

  void take(PriceModel model) {
    listVariables();
    for (int round = 0; round < settings.coupledRounds(); round++) {
      conjugateGradients();
      if (!holdAtBounds()) {
        break;
      }
    }
    scatter(amount);
    if (!Double.isFinite(Dense.SCALAR.dot(amount, amount, 0, count))) {
      // The products of very steep prices overflowed. Single shifts go on alone.
      return;
    }
    double length = search(model);
    // The fullest column receives first, so that it has what it then gives.
    for (int v = 0; v < count; v++) {
      columns.move(source.getInt(v), target.getInt(v), length * Math.max(0, amount[v]));
    }
    for (int v = 0; v < count; v++) {
      columns.move(target.getInt(v), source.getInt(v), length * Math.max(0, -amount[v]));
    }
    for (int arc = 0; arc < arcChange.length; arc++) {
      state.flows[arc] += length * arcChange[arc];
    }
    state.reprice(model);
    adaptDamping(length);
  }

  /** A long step shows that the quadratic model can be trusted, and a short one that it cannot. */
  private void adaptDamping(double length) {
    double factor =
        length > settings.longStep()
            ? settings.dampingFall()
            : length < settings.shortStep() ? settings.dampingRise() : 1;
    damping = Math.max(settings.leastDamping(), Math.min(settings.mostDamping(), damping * factor));
  }

  private void listVariables() {
    source.clear();
    target.clear();
    bounds.clear();
    arcs.clear();
    for (int group = 0; group < columns.groupCount(); group++) {
      int fullest = columns.first(group);
      for (int column = fullest; column < columns.first(group + 1); column++) {
        fullest = columns.flow(column) > columns.flow(fullest) ? column : fullest;
      }
      for (int column = columns.first(group); column < columns.first(group + 1); column++) {
        if (column != fullest && columns.flow(column) > 0) {
          columns.compare(column, fullest);
          source.add(column);
          target.add(fullest);
          bounds.add(arcs.size());
          bounds.add(arcs.size() + columns.losing);
          arcs.addElements(arcs.size(), columns.difference, 0, columns.differing);
        }
      }
    }
    bounds.add(arcs.size());
    count = source.size();
    if (amount.length < count) {
      grow(2 * count);
    }
    for (int v = 0; v < count; v++) {
      amount[v] = 0;
      diagonal[v] =
          PathStore.sum(
              state.slopes, arcs.elements(), bounds.getInt(2 * v), bounds.getInt(2 * v + 2));
      preconditioner[v] = diagonal[v] > Double.MIN_NORMAL ? 1 / diagonal[v] : 0;
    }
  }

  private void grow(int capacity) {
    amount = new double[capacity];
    diagonal = new double[capacity];
    residual = new double[capacity];
    direction = new double[capacity];
    product = new double[capacity];
    preconditioner = new double[capacity];
  }

  /** Improves the free amounts towards the damped Newton step. */
  private void conjugateGradients() {
    multiply(amount);
    double norm = 0;
    for (int v = 0; v < count; v++) {
      residual[v] = -gather(state.prices, v) - product[v];
      direction[v] = preconditioner[v] * residual[v];
      norm += residual[v] * direction[v];
    }
    double enough = settings.cgDrop() * norm;
    for (int iteration = 0; iteration < settings.cgSteps() && norm > enough; iteration++) {
      stop.check();
      multiply(direction);
      double curvature = Dense.SCALAR.dot(direction, product, 0, count);
      if (!(curvature > 0)) {
        return;
      }
      double step = norm / curvature;
      double nextNorm = 0;
      for (int v = 0; v < count; v++) {
        amount[v] += step * direction[v];
        residual[v] -= step * product[v];
        nextNorm += residual[v] * residual[v] * preconditioner[v];
      }
      for (int v = 0; v < count; v++) {
        direction[v] = preconditioner[v] * residual[v] + nextNorm / norm * direction[v];
      }
      norm = nextNorm;
    }
  }

  /** Writes the damped Hessian times {@code vector} to {@link #product}. */
  private void multiply(double[] vector) {
    scatter(vector);
    for (int arc = 0; arc < arcChange.length; arc++) {
      arcChange[arc] *= state.slopes[arc];
    }
    for (int v = 0; v < count; v++) {
      product[v] =
          preconditioner[v] == 0 ? 0 : gather(arcChange, v) + damping * diagonal[v] * vector[v];
    }
  }

  private void scatter(double[] vector) {
    Arrays.fill(arcChange, 0);
    int[] all = arcs.elements();
    int[] at = bounds.elements();
    for (int v = 0; v < count; v++) {
      double moved = vector[v];
      if (moved != 0) {
        for (int i = at[2 * v]; i < at[2 * v + 1]; i++) {
          arcChange[all[i]] -= moved;
        }
        for (int i = at[2 * v + 1]; i < at[2 * v + 2]; i++) {
          arcChange[all[i]] += moved;
        }
      }
    }
  }

  private double gather(double[] values, int v) {
    int[] at = bounds.elements();
    return PathStore.sum(values, arcs.elements(), at[2 * v + 1], at[2 * v + 2])
        - PathStore.sum(values, arcs.elements(), at[2 * v], at[2 * v + 1]);
  }

  /**
   * Cuts back and freezes the amounts that would make a flow negative, and says if there were any.
   */
  private boolean holdAtBounds() {
    boolean held = false;
    for (int first = 0; first < count; ) {
      int end = first;
      double given = 0;
      double taken = 0;
      for (; end < count && target.getInt(end) == target.getInt(first); end++) {
        if (amount[end] > columns.flow(source.getInt(end))) {
          amount[end] = columns.flow(source.getInt(end));
          preconditioner[end] = 0;
          held = true;
        }
        given += Math.max(0, amount[end]);
        taken -= Math.min(0, amount[end]);
      }
      double available = columns.flow(target.getInt(first)) + given;
      for (int v = first; v < end && taken > available; v++) {
        amount[v] *= amount[v] < 0 ? available / taken : 1;
        preconditioner[v] = 0;
        held = true;
      }
      first = end;
    }
    return held;
  }

  /** The best length from 0 to 1 along {@link #arcChange}, by regula falsi on the derivative. */
  private double search(PriceModel model) {
    double low = 0;
    double atLow = Dense.SCALAR.dot(state.prices, arcChange, 0, arcChange.length);
    double enough = -settings.searchSlope() * atLow;
    double high = 1;
    double atHigh = derivative(model, high);
    if (!(atLow < 0) || atHigh <= enough) {
      return atLow < 0 ? high : low;
    }
    for (int step = 0; step < settings.searchSteps(); step++) {
      double margin = settings.searchMargin();
      double middle =
          low + (high - low) * Math.max(margin, Math.min(1 - margin, atLow / (atLow - atHigh)));
      double atMiddle = derivative(model, middle);
      if (Math.abs(atMiddle) <= enough) {
        return middle;
      } else if (atMiddle < 0) {
        low = middle;
        atLow = atMiddle;
      } else {
        high = middle;
        atHigh = atMiddle;
      }
    }
    return low;
  }

  private double derivative(PriceModel model, double length) {
    double sum = 0;
    for (int arc = 0; arc < arcChange.length; arc++) {
      if (arcChange[arc] != 0) {
        model.price(arc, state.flows[arc] + length * arcChange[arc], state.prices, state.slopes);
        sum += state.prices[arc] * arcChange[arc];
      }
    }
    return sum;
  }
}
