package io.dualflow.solver.internal.method.ncp;

import io.dualflow.solver.internal.method.bundle.Proximity;
import io.dualflow.solver.internal.tuning.ParameterReader;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.Settings;
import java.util.List;
import java.util.Map;

/** The two baselines of the paper's section 9, which model Phi by cuts too, and never backtrack. */
final class StandardBundle implements Method {

  private final Master master;
  private final CutModel model;
  private final Proximity proximity;
  private final double[] trial;

  StandardBundle(FlowRun run, Settings settings, CutModel model) {
    this.model = model;
    ParameterReader reader = new ParameterReader(settings);
    proximity = new Proximity(readStep(reader));
    master = new Master(run, MasterSettings.read(reader));

    trial = new double[master.centre.length];
  }

  static List<Parameter> parameters() {
    ParameterReader reader = ParameterReader.ofDefaults();
    readStep(reader);
    MasterSettings.read(reader);
    return reader.declared();
  }

  private static double readStep(ParameterReader reader) {
    return reader.autoOrBetween(
        "step",
        0,
        Double.POSITIVE_INFINITY,
        "the first step size t; auto is the prices' norm over the flows'");
  }

  @Override
  public void start() {
    master.start();
    proximity.startFrom(master.centre, master.centreTheta, master.qp.flows());
    model.addCut(master.centre);
  }

  @Override
  public void iterate() {
    master.run.clock().resume(Phase.QP);
    model.setProximalTerm(master.centre, proximity.stepSize());
    master.solveQp(model);
    System.arraycopy(master.qp.prices(), 0, trial, 0, trial.length);
    double gain = master.evaluate(trial) - master.centreTheta;
    boolean ascended = gain >= master.settings.ascent() * Math.max(0, master.predictedAscent);
    if (ascended) {
      master.moveCentre(trial);
    }
    master.run.clock().enter(Phase.SIGMA);
    model.addCut(trial);
    master.run.clock().leave();
    proximity.update(ascended, gain, master.predictedAscent, master.run.absoluteGap());
  }

  @Override
  public Map<String, Long> counts() {
    return master.counts();
  }
}
