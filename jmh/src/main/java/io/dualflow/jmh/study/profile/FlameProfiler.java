package io.dualflow.jmh.study.profile;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/**
 * A JMH profiler that writes a flame graph of a fork's measured iterations. The last fork's stays.
 */
public final class FlameProfiler implements InternalProfiler {
  private final Path file;
  private @Nullable Sampler sampler;
  private int measured;

  public FlameProfiler(String file) {
    this.file = Path.of(file);
  }

  @Override
  public String getDescription() {
    return "an HTML flame graph, written to the file given as its option";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    if (iteration.getType() == IterationType.MEASUREMENT && sampler == null) {
      sampler = Sampler.start(System.err::println);
    }
  }

  @Override
  public Collection<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    if (sampler != null && ++measured == iteration.getCount()) {
      Sampler.writeFlameGraph(sampler.stop(), benchmark.getBenchmark(), file);
    }
    return List.of();
  }
}
