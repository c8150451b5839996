package io.dualflow.jmh.study.counts;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.stats.Verdict;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Each fault is put into a real solve, which is then held against an honest baseline. */
class CountsGateTest {
  private static final List<Map<String, String>> CASES =
      List.of(Map.of("instance", "grid:36", "method", "al;kernels=scalar", "oracle", "dijkstra"));
  private static final Counts BASELINE = new CountsGate(Solver::solve).measure(CASES);

  private Object garbage;

  private static Change check(Counts baseline, UnaryOperator<SolveOptions> fault) {
    return new CountsGate((problem, options) -> Solver.solve(problem, fault.apply(options)))
        .check(baseline, CASES)
        .changes()
        .get(0);
  }

  @Test
  void unchangedCodePasses() {
    assertThat(BASELINE.cases().get(0).bytesPerIteration()).isZero();
    assertThat(check(BASELINE, options -> options).verdict()).isEqualTo(Verdict.SAME);
  }

  @Test
  void oneSmallObjectInEachIterationFails() {
    Change change =
        check(BASELINE, options -> options.withListener(progress -> garbage = new Object()));
    assertThat(garbage).isNotNull();
    assertThat(change.verdict()).isEqualTo(Verdict.SLOWER);
    assertThat(change.note()).contains("allocates");
  }

  @Test
  void moreIterationsFail() {
    Change change = check(BASELINE, options -> options.withParameter("step", "1e-9"));
    assertThat(change.verdict()).isEqualTo(Verdict.SLOWER);
    assertThat(change.note()).contains("iterations");
  }

  @Test
  void wrongOptimumFails() {
    FlowModel wrong = FlowModel.defaults().withDemandScale(1.001);
    CountsGate gate =
        new CountsGate(
            (problem, options) ->
                Solver.solve(new FlowProblem(((FlowProblem) problem).network(), wrong), options));
    assertThat(gate.check(BASELINE, CASES).changes().get(0).verdict()).isEqualTo(Verdict.FAILED);
  }

  @Test
  void certifiedAnswerThatMissesTheBaselinesFails() {
    Counts.Case known = BASELINE.cases().get(0);
    Counts other =
        new Counts(
            1,
            List.of(
                new Counts.Case(
                    known.params(),
                    1.001 * known.lower(),
                    1.001 * known.upper(),
                    known.iterations(),
                    known.oracleCalls(),
                    0)));
    assertThat(check(other, options -> options).note()).startsWith("wrong answer");
  }
}
