package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.FindingsLog;
import java.util.Collection;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Reports a benchmark's answer, counts and shares as JMH secondary results. It is a profiler
 * because JMH adds {@code @AuxCounters} events up over iterations, and these must be averaged.
 */
public final class Findings implements InternalProfiler {
  @Override
  public String getDescription() {
    return "dualflow's answers, counts and phase shares";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

  @Override
  public Collection<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    return FindingsLog.results();
  }
}
