package io.dualflow.jmh.suite;

import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Problem;
import io.dualflow.solver.problem.SteinerProblem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Reports a benchmark's answer, counts and shares as JMH secondary results. It is a profiler
 * because JMH adds {@code @AuxCounters} events up over iterations, and these must be averaged.
 */
public final class Findings implements InternalProfiler {
  public static final String LOWER = "answer.lower";
  public static final String UPPER = "answer.upper";
  public static final String ITERATIONS = "iterations";
  public static final String ORACLE_CALLS = "oracleCalls";

  public static final String DESCENT_STEPS = "descentSteps";
  public static final String RELATIVE_GAP = "relativeGap";

  /** 1 if the gap was reached, and 0 if a limit came first. */
  public static final String SOLVED = "solved";

  /** The tolerance that a peer was given. */
  public static final String TOLERANCE = "tolerance";

  /** The gap allowed to a peer that reaches ours at no tolerance. */
  public static final String EASIER_CHECK = "easierCheck";

  /** Followed by the name of a count that only some methods have. */
  public static final String COUNT = "count.";

  /** Followed by {@code nodes}, {@code arcs}, {@code commodities} or {@code sources}. */
  public static final String SIZE = "size.";

  /** Followed by N and by {@code .seconds} or {@code .calls}: when the gap first fell to 1e-N. */
  public static final String REACH = "reach.";

  /** Followed by a phase's key. */
  public static final String SHARE = "share.";

  private record Finding(double value, String unit) {}

  private static final Map<String, Finding> LATEST = Collections.synchronizedMap(new TreeMap<>());

  /** What a reader must know of a row with these findings. */
  public static List<String> notes(Map<String, Double> findings) {
    if (findings.containsKey(EASIER_CHECK)) {
      return List.of("the peer cannot pass our check, and got an easier one");
    }
    return findings.getOrDefault(ITERATIONS, Double.NaN) == 0
        ? List.of("the method made no iteration")
        : List.of();
  }

  /** Two revisions must find intervals that overlap. */
  static void answer(double lower, double upper) {
    put(LOWER, lower, "objective");
    put(UPPER, upper, "objective");
  }

  /** A Steiner problem's edges count as its arcs. */
  static void size(Problem problem) {
    if (problem instanceof FlowProblem flow) {
      put(SIZE + "nodes", flow.graph().nodeCount(), "#");
      put(SIZE + "arcs", flow.graph().arcCount(), "#");
      put(SIZE + "commodities", flow.demand().commodityCount(), "#");
      put(SIZE + "sources", flow.demand().groupCount(), "#");
    } else {
      put(SIZE + "arcs", ((SteinerProblem) problem).edges().size(), "#");
    }
  }

  static void put(String name, double value, String unit) {
    LATEST.put(name, new Finding(value, unit));
  }

  @Override
  public String getDescription() {
    return "dualflow's answers, counts and phase shares";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

  @Override
  public Collection<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    List<ScalarResult> results = new ArrayList<>();
    LATEST.forEach(
        (name, finding) ->
            results.add(
                new ScalarResult(name, finding.value(), finding.unit(), AggregationPolicy.AVG)));
    return results;
  }
}
