package io.dualflow.solver.internal.method.al;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.solver.FlowResult;
import io.dualflow.solver.SharedData;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AlOnPublicInstancesTest {
  private static final SolveOptions AL = SolveOptions.defaults().withMethod("al");

  @Test
  void smallAndMiddleCasesReachTheirOptimaInAboutThePapersIterations() {
    Map<String, Long> published = new HashMap<>();
    SharedData.rows("instances/published-al.csv")
        .forEach(row -> published.put(row[0] + row[1], Long.parseLong(row[3])));
    long ours = 0;
    long theirs = 0;
    for (SharedData.Optimum optimum :
        SharedData.optima("(?!Phil|planar2500|berlin-center|(Barcelona|Winnipeg) kleinrock).*")) {
      FlowResult result = Solver.solve(optimum.problem(), AL);
      assertThat(result.status()).as(optimum.toString()).isEqualTo(Status.OPTIMAL);
      assertThat(result.progress().gap()).isLessThanOrEqualTo(1e-5);
      optimum.assertOverlaps(result);
      if (optimum.inPaper()) {
        ours += result.progress().iterations();
        theirs += published.get(optimum.name() + optimum.cost());
      }
    }
    assertThat((double) ours).isLessThanOrEqualTo(1.2 * theirs);
  }

  @Test
  void tinyBundleStillConvergesByAggregation() {
    for (SharedData.Optimum optimum : SharedData.optima("(grid1|planar30) .*")) {
      for (String cuts : List.of("2", "6")) {
        FlowResult result =
            Solver.solve(optimum.problem(), AL.withParameter("cuts", cuts).withGap(1e-3));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.counts().get("mostCuts")).isEqualTo(Long.parseLong(cuts));
        optimum.assertOverlaps(result);
      }
    }
  }
}
