package io.dualflow.solver.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.solver.Methods;
import io.dualflow.solver.Result;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.internal.format.InstanceWriter;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.Problem;
import io.dualflow.solver.problem.SteinerProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MmcfAndStpMeaningTest {
  private static final String GRAPH = "SECTION Graph/Nodes 3/E 1 2 3/E 2 3 4/E 1 3 9/END/";
  private static final String TERMINALS = "SECTION Terminals/Terminals 2/T 1/T 3/END/";
  private static final String PRESOLVE = "SECTION Presolve/Fixed 100/OrgNodes 9/EA 1 2 5 1/END/";
  private static final SolveOptions OPTIONS = SolveOptions.defaults().withThreads(1);

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private Problem read(String lines, String cost) throws IOException {
    Path file = Files.writeString(folder.resolve("input"), lines.replace('/', '\n'));
    return Instances.problem(
        file.toString(), null, null, FlowModel.defaults().withCost(cost), notices::add);
  }

  /**
   * In the last two, 4 units cross a link of capacity 8: 2 * 4 + 4 * (1 + 0.03 / 16), and 4 / 4.
   */
  @ParameterizedTest
  @CsvSource({
    "3 3 1/1 2 2 -1/2 3 3 -1/1 3 9 10/1 3 4, bpr, 20",
    "3 3 1/1 2 2 -1/2 3 3 -1/1 3 9 10/1 3 4, kleinrock, 0",
    "3 2 1/1 2 2 -1/2 3 3 -1.0/1 3 4, kleinrock, 0",
    "3 2 1/1 2 2 -1/2 3 1 8/1 3 4, bpr, 12.0075",
    "3 2 1/1 2 2 -1/2 3 1 8/1 3 4, kleinrock, 1"
  })
  void everyMethodSolvesUnlimitedLinks(String lines, String cost, double optimum)
      throws IOException {
    Problem problem = read(lines, cost);
    for (String method : Methods.all().stream().map(provider -> provider.name()).toList()) {
      Result result = Solver.solve(problem, OPTIONS.withMethod(method).withIterationLimit(5000));
      assertThat(result.lower()).as(method).isCloseTo(optimum, within(1e-3));
      assertThat(result.upper()).as(method).isCloseTo(optimum, within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PRESOLVE + GRAPH + TERMINALS,
        GRAPH + TERMINALS + PRESOLVE,
        GRAPH + TERMINALS + PRESOLVE + "SECTION Terminals/Terminals 3/T 2/T 8/T 9/END/EOF"
      })
  void fixedCostCountsAndOriginalTerminalsDoNot(String lines) throws IOException {
    SteinerProblem problem = (SteinerProblem) read(lines, "bpr");
    assertThat(problem.terminals()).containsExactly(1, 3);
    Result result = Solver.solve(problem, OPTIONS);
    assertThat(List.of(result.lower(), result.upper())).containsOnly(107.0);
    Path copy = InstanceWriter.write(problem, folder.resolve("copy.stp")).get(0);
    assertThat(SteinerFiles.read(copy, notices::add).fixedCost()).isEqualTo(100);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1000, 1e9 + 0.5, 1e13})
  void fixedCostShiftsBothBoundsAndNothingElse(double fixed) {
    for (String spec : List.of("steiner:9:1", "steiner:100:12:1", "steiner:225:20:2")) {
      SteinerProblem plain = Generators.generateSteiner(spec);
      double optimum = Solver.solve(plain, OPTIONS).upper();
      Result result =
          Solver.solve(new SteinerProblem(spec, plain.edges(), plain.terminals(), fixed), OPTIONS);
      assertThat(List.of(result.lower(), result.upper())).as(spec).containsOnly(optimum + fixed);
    }
  }

  @Test
  void originalTerminalsAloneAreRefused() {
    assertThatThrownBy(() -> read(GRAPH + PRESOLVE + TERMINALS, "bpr"))
        .hasMessageContaining("input:12: these terminals are the original graph's");
  }

  @Test
  void onlySectionsThatMightMatterGetANotice() throws IOException {
    String more = "SECTION Tree Decomposition/s td 1 3 3/END/SECTION HopConstraint/Limit 1/END";
    read(GRAPH + TERMINALS + more, "bpr");
    assertThat(notices).singleElement().asString().contains("HopConstraint is not applied");
  }
}
