package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every tuning parameter is checked, and steers its method without falsifying the answer. */
class TuningTest {
  /** Another value for each parameter. After a semicolon stand settings that let it matter. */
  private static final String OTHER_VALUES =
      """
      aim=0.5 budget=1 settle=1;budget=1;arc-weight=1 ignored=0 new-paths=20 round-size=50
      rounds=2;round-size=50 first-excess=10 arc-weight=0;budget=1 review=1 slow-review=0.01;review=1
      tighten=1;review=1;slow-review=0.01 most-budget=1;budget=1;review=1;slow-review=0.01
      saturated=0;review=1;slow-review=0.01 joint-steps=1;JOINT joint-budget=1;JOINT
      level-every=3;JOINT joint-passes=0;JOINT joint-spare=1;joint-passes=0;JOINT
      momentum=0 full-sweep=1 most-budgets=1;budget=1;arc-weight=0 path-idle=0 crowd=0 tangent-reach=0.05
      first-ceiling=0.2 headroom=1.2 ceiling-rise=1.5 overshoot=0.01 corrections=0;overshoot=0.01
      least-kept=0.5;overshoot=0.01
      penalty=3 strictness=1 own-penalty=0 stiffen=1 slow-fall=0.9 updates=1 repair-at=100 repair-after=2
      repair-penalty=5 margin=0.1 margin-fall=0;repair-after=2 repair-aim=10;repair-after=2
      repair-patience=0;repair-after=2 repair-budget=0 repair-calls=0;repair-after=1
      ascent=0.45 accuracy=0.1 idle=0 start-load=0.5 sweeps=1 tries=1;sweeps=1 retry-drop=1;sweeps=3 retry-margin=0.01
      slow-sweeps=1e6;coupled-every=1 coupled-every=1 cg-steps=1;coupled-every=1;slow-sweeps=0
      slight=0;crowd=0 new-share=0;new-paths=5 crowd-ignored=0;crowd=0 crowd-aim=0;crowd=0
      turns=1;round-size=20 halvings=0 steepest=1.01 secant-rise=1e-6
      step=0.01 descent=0.6 loop-fraction=0.8 loops=0 cuts=3 inertia=2 step-rise=4 step-fall=2;inertia=1
      newton-tolerance=1e-9 noise-rise=3 timid=0 near-gap=0 step-range=1 unit-step-from=1e50 unit-step-to=0
      mu=0.5 tolerance=0.5 mu-rise=1.5 mu-fall=0.3 most-mu=0.1 least-mu=0.5 patience=3
      exact-patience=1;patience=2 patience-rise=9;patience=1 most-patience=2;patience=2 serious-rise=1.2
      guess=0.5 guess-rise=5 least-guess=1;patience=1;least-mu=0.1;guess=5;useless-bound=0
      useless-bound=0 serious=0.5 strict=on
      alpha=0.5 alpha-span=1 alpha-window=5 alpha-slow=0;alpha-window=5 alpha-fall=0.9;alpha-window=5
      least-alpha=0.09;alpha-window=5
      """;

  /** What makes each method take joint steps. */
  private static final Map<String, String> JOINT =
      Map.of(
          "shift", "saturated=0;review=1;slow-review=0.01", "ncp", "coupled-every=1;slow-sweeps=0");

  private static final Map<String, List<Object>> TRACES = new HashMap<>();

  static Stream<Arguments> parameters() {
    return parametersOf("shift", "ncp", "bfull", "bhalf", "al", "va", "rva", "bva");
  }

  /**
   * The baselines share ncp's code. The kernels differ only in rounding, on some machines.
   * ParallelPathsTest has the parameters that need threads.
   */
  static Stream<Arguments> steeringParameters() {
    return parametersOf("shift", "ncp", "al", "va", "rva", "bva")
        .filter(pair -> !pair.get()[1].equals("kernels"))
        .filter(pair -> !pair.get()[1].toString().startsWith("parallel-"));
  }

  private static Stream<Arguments> parametersOf(String... methods) {
    return Stream.of(methods)
        .flatMap(method -> names(method).stream().map(name -> Arguments.of(method, name)));
  }

  private static List<String> names(String method) {
    return Methods.named(method).parameters().stream().map(Parameter::name).toList();
  }

  private static SolveOptions options(String method, List<String> settings) {
    SolveOptions options = SolveOptions.defaults().withMethod(method).withThreads(1);
    for (String setting : settings) {
      String[] pair = setting.split("=", 2);
      options = options.withParameter(pair[0], pair[1]);
    }
    return options;
  }

  @ParameterizedTest
  @MethodSource("parameters")
  void badValueIsRefusedByName(String method, String name) {
    FlowProblem problem = Problems.diamond(8, "bpr");
    assertThat(names(method)).containsOnlyOnce(name);
    for (String bad : List.of("-1", "NaN", "1e999", "much", "")) {
      assertThatThrownBy(() -> Solver.solve(problem, options(method, List.of(name + "=" + bad))))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith(name + " is \"" + bad + "\"; it must be ");
    }
  }

  @ParameterizedTest
  @MethodSource("steeringParameters")
  void otherValueChangesTheRunAndKeepsItsBoundsTrue(String method, String name) {
    List<String> settings =
        Stream.of(OTHER_VALUES.split("\\s+"))
            .filter(entry -> entry.startsWith(name + "="))
            .map(entry -> entry.replace("JOINT", JOINT.getOrDefault(method, "")))
            .map(entry -> List.of(entry.split(";")))
            .findFirst()
            .orElseThrow();
    List<String> context = settings.subList(1, settings.size());
    assertThat(
            Stream.of(TuningCase.values())
                .filter(each -> each.suits(method))
                .anyMatch(
                    each -> !trace(each, method, settings).equals(trace(each, method, context))))
        .as(method + " " + settings + " changes some run")
        .isTrue();
  }

  private static List<Object> trace(TuningCase tuningCase, String method, List<String> settings) {
    return TRACES.computeIfAbsent(
        tuningCase + method + settings,
        key -> trace(tuningCase.solveAndCertify(options(method, settings))));
  }

  private static List<Object> trace(Result result) {
    return List.of(
        result.method(),
        result.progress().iterations(),
        result.lower(),
        result.upper(),
        result.counts());
  }

  @Test
  void autoGivesShiftItsParametersEvenWhereItWouldChooseAnother() {
    FlowProblem problem = Problems.generated("planar:60", "bpr");
    assertThat(Solver.solve(problem, options("auto", List.of()).withGap(0.01)).method())
        .isEqualTo("fw");
    for (double gap : new double[] {0.01, 1e-6}) {
      List<String> settings = List.of("new-paths=40");
      assertThat(trace(Solver.solve(problem, options("auto", settings).withGap(gap))))
          .isEqualTo(trace(Solver.solve(problem, options("shift", settings).withGap(gap))))
          .isNotEqualTo(trace(Solver.solve(problem, options("shift", List.of()).withGap(gap))));
      assertThatThrownBy(
              () -> Solver.solve(problem, options("auto", List.of("aim=2")).withGap(gap)))
          .hasMessageStartingWith("aim is \"2\"");
      assertThatThrownBy(() -> Solver.solve(problem, options("auto", List.of("mu=1")).withGap(gap)))
          .hasMessageStartingWith("unknown parameter \"mu\"");
    }
  }

  /** Otherwise a value that is meant for shift could reach a method that auto chose instead. */
  @Test
  void shiftSharesNoNameWithAutosOtherChoices() {
    for (String other : List.of("fw", "al", "va")) {
      assertThat(names("shift")).doesNotContainAnyElementsOf(names(other));
    }
  }

  @Test
  void workedExampleOfPathBalancingTakesOneIteration() {
    Network network =
        new Network.Builder("example")
            .link(new Link(1, 2, 1, 0, 1, 0, 1, 0))
            .link(new Link(2, 3, 1, 0, 1, 1, 1, 0))
            .link(new Link(2, 3, 3, 0, 3, 1, 1, 0))
            .trip(1, 3, 10)
            .build();
    FlowResult result =
        Solver.solve(new FlowProblem(network, FlowModel.defaults()), options("shift", List.of()));
    assertThat(result.progress().iterations()).isEqualTo(1);
    assertThat(result.flows()).containsExactly(new double[] {10, 6, 4}, within(1e-12));
    assertThat(result.prices()).containsExactly(new double[] {1, 7, 7}, within(1e-12));
    assertThat(new double[] {result.lower(), result.upper()})
        .containsExactly(new double[] {54, 54}, within(1e-9));
  }
}
