package io.dualflow.jmh.suite;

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

  /** Followed by a phase's key. */
  public static final String SHARE = "share.";

  private record Finding(double value, String unit) {}

  private static final Map<String, Finding> LATEST = Collections.synchronizedMap(new TreeMap<>());

  /** Two revisions must find intervals that overlap. */
  static void answer(double lower, double upper) {
    put(LOWER, lower, "objective");
    put(UPPER, upper, "objective");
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
