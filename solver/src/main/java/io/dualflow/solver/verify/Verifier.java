package io.dualflow.solver.verify;

import io.dualflow.solver.internal.format.answer.Rounding;
import io.dualflow.solver.internal.format.answer.TreeRows;
import io.dualflow.solver.internal.verify.Audit;
import io.dualflow.solver.internal.verify.FileCheck;
import io.dualflow.solver.internal.verify.FlowAnswer;
import io.dualflow.solver.internal.verify.FlowCheck;
import io.dualflow.solver.internal.verify.LinkFlows;
import io.dualflow.solver.internal.verify.TreeCheck;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.SteinerProblem;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks answers with a plain Dijkstra of its own, and shares no code with the solvers but the
 * readers and the costs. A wrong answer is a result; only a file that cannot be read is an {@link
 * InputException}. Immutable.
 */
public final class Verifier {
  private final Consumer<String> notices;
  private final OptionalDouble tolerance;

  /** {@code notices} is told of each thing in a file that was dropped or assumed. */
  public Verifier(Consumer<String> notices) {
    this(notices, OptionalDouble.empty());
  }

  private Verifier(Consumer<String> notices, OptionalDouble tolerance) {
    this.notices = notices;
    this.tolerance = tolerance;
  }

  /**
   * A copy that lets each flow be off by this much. Otherwise a file's digits show its rounding,
   * and arrays are taken as exact.
   *
   * @throws InputException if it is negative or not finite
   */
  public Verifier withTolerance(double error) {
    if (!(error >= 0 && Double.isFinite(error))) {
      throw new InputException(
          "the tolerance is " + error + "; it must be finite and not negative");
    }
    return new Verifier(notices, OptionalDouble.of(error));
  }

  /**
   * Checks flows that are indexed by the network's links.
   *
   * @param flows one array of totals, or an array for each vehicle class
   * @param prices any prices by link, which may improve the lower bound; or null
   * @throws IllegalArgumentException if the arrays do not fit the problem, or a flow is not finite
   */
  public Verification checkFlows(
      FlowProblem problem, List<double[]> flows, double @Nullable [] prices) {
    int links = problem.network().links().size();
    int classes = problem.classes().size();
    if (flows.size() != 1 && flows.size() != classes) {
      throw new IllegalArgumentException(
          flows.size() + " arrays of flows for " + classes + " class(es)");
    }
    if (flows.stream().anyMatch(own -> own.length != links)
        || (prices != null && prices.length != links)) {
      throw new IllegalArgumentException(
          "flows and prices must have a place for each of the " + links + " links");
    }
    if (!flows.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("a flow is not finite");
    }
    Rounding rounding = Rounding.upTo(tolerance.orElse(0));
    List<LinkFlows> parts = flows.stream().map(own -> new LinkFlows(own, rounding)).toList();
    FlowAnswer answer =
        new FlowAnswer(
            LinkFlows.sum(parts),
            parts.size() > 1 ? parts : List.of(),
            prices == null ? new double[0] : prices);
    Audit audit = new Audit();
    new FlowCheck(problem, answer, audit).run();
    return new Verification(audit, true);
  }

  /**
   * Checks a file of link flows, a file of paths, or both and that they agree.
   *
   * @throws IllegalArgumentException if both are null
   */
  public Verification checkFiles(FlowProblem problem, @Nullable Path flows, @Nullable Path paths) {
    Audit audit = new Audit();
    new FileCheck(problem, tolerance, notices, audit).run(flows, paths);
    return new Verification(audit, paths == null);
  }

  /** Checks that the edges are the graph's, and form one tree that holds all terminals. */
  public Verification checkTree(SteinerProblem problem, List<SteinerProblem.Edge> tree) {
    return checkAndBound(problem, check -> check.check(tree));
  }

  /** The same for a file in PACE's format. Its {@code VALUE}, if it has one, must be right too. */
  public Verification checkTreeFile(SteinerProblem problem, Path tree) {
    return checkAndBound(problem, check -> check.check(TreeRows.read(tree, notices)));
  }

  private static Verification checkAndBound(SteinerProblem problem, Consumer<TreeCheck> checks) {
    Audit audit = new Audit();
    TreeCheck check = new TreeCheck(problem, audit);
    checks.accept(check);
    check.bound();
    return new Verification(audit, false);
  }
}
