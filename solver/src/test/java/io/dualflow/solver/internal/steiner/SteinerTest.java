package io.dualflow.solver.internal.steiner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.solver.Progress;
import io.dualflow.solver.SharedData;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.Status;
import io.dualflow.solver.SteinerResult;
import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.instance.SteinerFiles;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.problem.SteinerProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteinerTest {
  private static final List<String> ADDITIONS =
      List.of("degree", "bottleneck", "fixing", "dual-ascent", "local-search");

  /**
   * Checks with a union-find of its own that the edges are a tree of the graph, of the stated cost.
   */
  static void checkTree(SteinerProblem problem, SteinerResult result) {
    assertThat(problem.edges()).containsAll(result.tree());
    Map<Integer, Integer> parent = new HashMap<>();
    for (SteinerProblem.Edge edge : result.tree()) {
      assertThat(union(parent, edge)).as("no cycle").isTrue();
    }
    Stream<Integer> touched =
        Stream.concat(
            problem.terminals().stream(), result.tree().stream().map(SteinerProblem.Edge::u));
    assertThat(touched.map(node -> find(parent, node)).distinct().count())
        .as("parts")
        .isLessThanOrEqualTo(1);
    assertThat(result.tree().stream().mapToDouble(SteinerProblem.Edge::cost).sum())
        .isEqualTo(result.upper());
  }

  private static int find(Map<Integer, Integer> parent, int start) {
    int node = start;
    while (parent.containsKey(node)) {
      node = parent.get(node);
    }
    return node;
  }

  private static boolean union(Map<Integer, Integer> parent, SteinerProblem.Edge edge) {
    int a = find(parent, edge.u());
    int b = find(parent, edge.v());
    return a != b && parent.put(a, b) == null;
  }

  /** Kruskal's tree on every set of nodes that holds the terminals. */
  static double bruteForce(SteinerProblem problem, int nodes) {
    int required = problem.terminals().stream().mapToInt(terminal -> 1 << terminal).sum();
    List<SteinerProblem.Edge> sorted =
        problem.edges().stream()
            .sorted(Comparator.comparingDouble(SteinerProblem.Edge::cost))
            .toList();
    double best = Double.POSITIVE_INFINITY;
    for (int set = required; set < 1 << nodes; set = (set + 1) | required) {
      Map<Integer, Integer> parent = new HashMap<>();
      double cost = 0;
      for (SteinerProblem.Edge edge : sorted) {
        cost +=
            (set >> edge.u() & set >> edge.v() & 1) == 1 && union(parent, edge) ? edge.cost() : 0;
      }
      best = parent.size() == Integer.bitCount(set) - 1 ? Math.min(best, cost) : best;
    }
    return best;
  }

  /** Half of the graphs are set covers with nearly equal costs, whose relaxation has a gap. */
  private static SteinerProblem randomProblem(Random random, int nodes) {
    int terminals = 1 + random.nextInt(nodes);
    boolean cover = random.nextBoolean() && nodes > 8;
    double unit = random.nextBoolean() ? 1 : 0.013;
    List<SteinerProblem.Edge> edges = new ArrayList<>();
    for (int i = random.nextInt(3 * nodes) + nodes; i > 0; i--) {
      edges.add(
          cover
              ? new SteinerProblem.Edge(
                  random.nextInt(nodes / 2),
                  nodes / 2 + random.nextInt(nodes / 2),
                  unit * (100 + random.nextInt(5)))
              : new SteinerProblem.Edge(
                  random.nextInt(nodes), random.nextInt(nodes), unit * random.nextInt(8)));
    }
    return new SteinerProblem(
        "random",
        edges,
        cover
            ? IntStream.range(0, nodes / 2).boxed().toList()
            : random.ints(terminals, 0, nodes).boxed().toList());
  }

  @Property(tries = 150, seed = "31")
  void autoAgreesWithBruteForceWithEachAdditionAloneAndAllTogether(@ForAll long seed) {
    Random random = new Random(seed);
    int nodes = 2 + random.nextInt(15);
    SteinerProblem problem = randomProblem(random, nodes);
    double optimum = bruteForce(problem, nodes);
    for (String only : Stream.concat(ADDITIONS.stream(), Stream.of("all", "none")).toList()) {
      SolveOptions options =
          SolveOptions.defaults()
              .withThreads(1)
              .withIterationLimit(2_000_000)
              .withParameter("additions", only.equals("all") ? "on" : "off")
              .withParameter("branch", "on");
      for (String addition : ADDITIONS) {
        options =
            options.withParameter(
                addition, only.equals("all") || only.equals(addition) ? "on" : "off");
      }
      SteinerResult result =
          Solver.solve(
              problem,
              options.withListener(
                  progress -> Assertions.assertTrue(progress.lower() <= optimum * (1 + 1e-9))));
      assertThat(result.status())
          .as(only)
          .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
      if (Double.isFinite(optimum)) {
        assertThat(result.upper()).as(only).isCloseTo(optimum, within(1e-9));
        checkTree(problem, result);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"auto,(b|dmxa|gap|taq07|alue2).*", "va,b.*", "rva,b.*", "bva,b.*", "ballstep,b0.*"})
  void publicInstancesAreProvedAtTheirKnownOptima(String method, String names) {
    for (String[] row : SharedData.rows("instances/steiner-optima.csv")) {
      if (row[0].matches(names)) {
        SteinerProblem problem =
            SteinerFiles.read(SharedData.path("instances/" + row[1]), notice -> {});
        SteinerResult result =
            Solver.solve(
                problem, SolveOptions.defaults().withMethod(method).withIterationLimit(500_000));
        assertThat(result.status()).as(row[0]).isEqualTo(Status.OPTIMAL);
        assertThat(result.lower())
            .as(row[0])
            .isEqualTo(result.upper())
            .isEqualTo(Double.parseDouble(row[6]));
        checkTree(problem, result);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"track1-085", "track1-115", "track1-155", "track2-005", "track2-045", "track2-055"})
  void paceInstancesAreProvedAtTheirKnownOptima(String name) {
    String[] row =
        SharedData.rows("instances/pace-optima.csv").stream()
            .filter(each -> each[0].equals(name))
            .findFirst()
            .orElseThrow();
    SteinerProblem problem =
        SteinerFiles.read(SharedData.path("instances/" + row[1]), Assertions::fail);
    assertThat(problem.eliminationOrder().isEmpty()).isEqualTo(name.startsWith("track1"));
    SteinerResult result = Solver.solve(problem, SolveOptions.defaults());
    assertThat(result.lower()).isEqualTo(result.upper()).isEqualTo(Double.parseDouble(row[2]));
    checkTree(problem, result);
  }

  @Test
  void gapThatTheFirstAscentMeetsEndsTheSearch() {
    SteinerResult result =
        Solver.solve(
            Generators.generateSteiner("steiner:10000:60"), SolveOptions.defaults().withGap(0.2));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.upper()).isBetween(result.lower(), 1.2 * result.lower());
    assertThat(result.progress().calls(Phase.PRUNE) + result.progress().calls(Phase.EXTENDED))
        .isZero();
  }

  @Test
  void switchWinsOverItsGroup() {
    SolveOptions none =
        SolveOptions.defaults().withParameter("additions", "off").withIterationLimit(0);
    SteinerProblem problem = Generators.generateSteiner("steiner:400");
    Progress progress =
        Solver.solve(
                problem, none.withParameter("reductions", "on").withParameter("voronoi", "off"))
            .progress();
    assertThat(progress.calls(Phase.CONTRACTION)).isPositive();
    assertThat(progress.calls(Phase.VORONOI) + progress.calls(Phase.LOCAL_SEARCH)).isZero();
  }

  @Test
  void limitStillGivesAValidTreeAndBothBounds() {
    SteinerProblem problem = Generators.generateSteiner("steiner:900");
    SolveOptions plain =
        SolveOptions.defaults()
            .withMethod("rva")
            .withParameter("reductions", "off")
            .withParameter("dual-ascent", "off");
    SteinerResult result = Solver.solve(problem, plain.withIterationLimit(50));
    assertThat(result.status()).isEqualTo(Status.LIMIT);
    assertThat(result.lower())
        .isNotNegative()
        .isLessThan(Solver.solve(problem, SolveOptions.defaults()).upper());
    checkTree(problem, result);
  }
}
