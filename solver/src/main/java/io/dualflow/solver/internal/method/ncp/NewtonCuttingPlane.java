package io.dualflow.solver.internal.method.ncp;

import io.dualflow.solver.internal.tuning.ParameterReader;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.Phase;
import java.util.Map;

/**
 * Algorithm 1 of Lemaréchal, Ouorou and Petrou. An iteration allocates only to store more paths.
 */
public final class NewtonCuttingPlane implements Method {

  private final int mostHalvings;
  private final Master master;
  private final NewtonModel model;
  private final double[] trial;

  NewtonCuttingPlane(FlowRun run, NcpSettings settings) {
    mostHalvings = settings.halvings();
    master = new Master(run, settings.master());
    model = new NewtonModel(master.costs, settings);
    trial = new double[master.centre.length];
  }

  /** The method with its default settings, showing each QP to {@code observer}. */
  public static Method observed(FlowRun run, Master.Observer observer) {
    NewtonCuttingPlane method =
        new NewtonCuttingPlane(run, NcpSettings.read(ParameterReader.ofDefaults()));
    method.master.observer = observer;
    return method;
  }

  @Override
  public void start() {
    master.start();
  }

  @Override
  public void iterate() {
    master.run.clock().enter(Phase.SIGMA);
    model.expand(master.centre, master.qp.flows(), master.run.gap());
    master.solveQp(model);
    double length = 1;
    for (int halvings = 0; halvings <= mostHalvings; halvings++, length /= 2) {
      double theta = master.evaluate(pointAt(length), length);
      if (isAscentStep(theta, length)) {
        master.moveCentre(trial);
        return;
      }
      if (isNullStep(length) || master.predictedAscent <= 0) {
        return;
      }
    }
  }

  private double[] pointAt(double length) {
    double[] target = master.qp.prices();
    for (int arc = 0; arc < trial.length; arc++) {
      trial[arc] =
          Math.max(
              model.floor(arc), master.centre[arc] + length * (target[arc] - master.centre[arc]));
    }
    return trial;
  }

  /** Test (15). */
  private boolean isAscentStep(double theta, double length) {
    return theta
        >= master.centreTheta
            + master.settings.ascent() * length * Math.max(0, master.predictedAscent);
  }

  /** Test (16), with the paper's equal kappas: the new paths improve the cuts markedly. */
  private boolean isNullStep(double length) {
    return master.lastPi()
        <= master.centrePi
            + length
                * (master.modelPi
                    - master.centrePi
                    - master.settings.ascent() * master.predictedAscent);
  }

  @Override
  public Map<String, Long> counts() {
    return master.counts();
  }
}
