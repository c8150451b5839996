package io.dualflow.jmh.suite;

import io.dualflow.solver.qp.Dense;
import io.dualflow.solver.qp.ProximalQp;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Passes calls on to a QP, and records them so that another QP can be put through the same. */
final class QpTape implements ProximalQp {
  private final ProximalQp inner;
  private final List<Consumer<ProximalQp>> calls = new ArrayList<>();
  private final DoubleArrayList offsets = new DoubleArrayList();
  private double[] linearTerm = new double[0];
  private double stepSize = 1;
  private int solves;

  QpTape(ProximalQp inner) {
    this.inner = inner;
  }

  void replay(ProximalQp qp) {
    for (int i = 0; i < calls.size(); i++) {
      calls.get(i).accept(qp);
    }
  }

  int solves() {
    return solves;
  }

  /** The objective of the last recorded QP at {@code step}. */
  double objective(double[] step) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int cut = 0; cut < size(); cut++) {
      highest = Math.max(highest, cutValue(cut, step));
    }
    return highest + dot(linearTerm, step) + dot(step, step) / (2 * stepSize);
  }

  /** A lower bound on that objective, if {@code qp}'s step is the best one for its weights. */
  double dualObjective(ProximalQp qp, double[] step) {
    double mean = 0;
    for (int cut = 0; cut < size(); cut++) {
      mean += qp.weight(cut) * cutValue(cut, step);
    }
    return mean + dot(linearTerm, step) + dot(step, step) / (2 * stepSize);
  }

  private double cutValue(int cut, double[] step) {
    return offsets.getDouble(cut) + dot(slope(cut), step);
  }

  private static double dot(double[] x, double[] y) {
    return Dense.SCALAR.dot(x, y, 0, x.length);
  }

  private void record(Consumer<ProximalQp> call) {
    calls.add(call);
    call.accept(inner);
  }

  @Override
  public void clear() {
    offsets.clear();
    record(ProximalQp::clear);
  }

  @Override
  public int size() {
    return inner.size();
  }

  @Override
  public void addCut(double[] slope, double offset) {
    double[] copy = slope.clone();
    offsets.add(offset);
    record(qp -> qp.addCut(copy, offset));
  }

  @Override
  public void removeCut(int cut) {
    offsets.set(cut, offsets.getDouble(offsets.size() - 1));
    offsets.size(offsets.size() - 1);
    record(qp -> qp.removeCut(cut));
  }

  @Override
  public double[] slope(int cut) {
    return inner.slope(cut);
  }

  @Override
  public void setOffset(int cut, double offset) {
    offsets.set(cut, offset);
    record(qp -> qp.setOffset(cut, offset));
  }

  @Override
  public void setStepSize(double value) {
    stepSize = value;
    record(qp -> qp.setStepSize(value));
  }

  @Override
  public void setLinearTerm(double[] value) {
    double[] copy = value.clone();
    linearTerm = copy;
    record(qp -> qp.setLinearTerm(copy));
  }

  @Override
  public void setBounds(double[] lower, double[] upper) {
    throw new UnsupportedOperationException("AL sets no bounds");
  }

  @Override
  public void solve() {
    solves++;
    record(ProximalQp::solve);
  }

  @Override
  public double weight(int cut) {
    return inner.weight(cut);
  }

  @Override
  public void aggregate(double[] slope) {
    record(qp -> qp.aggregate(slope));
  }

  @Override
  public void step(double[] step) {
    inner.step(step);
  }

  @Override
  public double modelExcess() {
    return inner.modelExcess();
  }
}
