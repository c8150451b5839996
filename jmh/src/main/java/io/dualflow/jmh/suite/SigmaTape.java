package io.dualflow.jmh.suite;

import io.dualflow.solver.newton.SigmaStep;
import java.util.ArrayList;
import java.util.List;

/** Passes calls on to a sigma-step, and records an even sample of their inputs. */
final class SigmaTape extends SigmaStep {
  private static final int MOST_CALLS = 32;

  /** The inputs of one call. */
  static final class Call {
    final double[] centre;
    final double stepSize;
    final double[] aggregate;
    final double[] slopes;

    Call(double[] centre, double stepSize, double[] aggregate, double[] slopes) {
      this.centre = centre;
      this.stepSize = stepSize;
      this.aggregate = aggregate.clone();
      this.slopes = slopes.clone();
    }
  }

  final List<Call> calls = new ArrayList<>();

  private final SigmaStep inner;
  private double[] centre = new double[0];
  private int seen;
  private int stride = 1;

  SigmaTape(SigmaStep inner) {
    this.inner = inner;
  }

  @Override
  public void setCentre(double[] newCentre) {
    centre = newCentre.clone();
    inner.setCentre(newCentre);
  }

  @Override
  public void solve(double stepSize, double[] aggregate, double[] slopes, double[] point) {
    if (seen++ % stride == 0) {
      calls.add(new Call(centre, stepSize, aggregate, slopes));
    }
    if (calls.size() > MOST_CALLS) {
      for (int i = 1; i < calls.size(); i++) {
        calls.remove(i);
      }
      stride *= 2;
    }
    inner.solve(stepSize, aggregate, slopes, point);
    predictedDescent = inner.predictedDescent();
    linearizationError = inner.linearizationError();
  }
}
