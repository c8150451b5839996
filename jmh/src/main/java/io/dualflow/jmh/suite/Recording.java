package io.dualflow.jmh.suite;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.method.FlowDecomposition;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Settings;
import io.dualflow.solver.method.al.AlSettings;
import io.dualflow.solver.method.al.AlternatingLinearization;
import io.dualflow.solver.newton.ScalarNewton;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.qp.Dense;
import io.dualflow.solver.qp.KiwielQp;
import java.util.Map;

/** The subproblems of the first iterations of a real AL solve, warm starts included. */
record Recording(FlowProblem problem, QpTape qp, SigmaTape sigma, int capacity) {
  private static final int ITERATIONS = 60;
  private static final double GAP = 1e-5;

  /** Records with scalar kernels, so that the vector width does not change the sequence. */
  static Recording of(FlowProblem problem) {
    AlSettings settings =
        AlSettings.of(new Settings(AlSettings.PARAMETERS, Map.of("kernels", "scalar")));
    int dimension = problem.graph().arcCount();
    int capacity = settings.capacity(dimension);
    QpTape qp = new QpTape(new KiwielQp(dimension, capacity, Dense.SCALAR));
    SigmaTape sigma = new SigmaTape(new ScalarNewton(problem.costs()));
    try (Oracle oracle = Oracles.create("auto", problem.graph(), problem.demand(), 1)) {
      FlowRun run = new FlowRun(problem, oracle, new PhaseClock(null));
      Method method = new AlternatingLinearization(new FlowDecomposition(run), settings, qp, sigma);
      method.start();
      for (int i = 0;
          i == 0 || (i < ITERATIONS && run.gap() > GAP && run.infeasibility() == null);
          i++) {
        method.iterate();
      }
    }
    qp.solve();
    return new Recording(problem, qp, sigma, capacity);
  }
}
