package io.dualflow.jmh.harness.fork;

import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/** Goes on warming a fork that runs alone until it is steady, or until a cap in seconds. */
public final class SteadyWarmUp implements InternalProfiler {
  /** A secondary result: how long the fork warmed. */
  public static final String SECONDS = "warmup.seconds";

  /** A secondary result: 1 if the fork became steady, and 0 if the cap came first. */
  public static final String STEADY = "warmup.steady";

  private final double capSeconds;
  private final Meter meter = new Meter();
  private final Steadiness steadiness = new Steadiness();
  private int warmups;

  public SteadyWarmUp(String capSeconds) {
    this.capSeconds = Double.parseDouble(capSeconds);
  }

  @Override
  public String getDescription() {
    return "warms until the times and the JIT have settled";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    meter.start();
  }

  @Override
  public Collection<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    if (benchmark.getMode() == Mode.SingleShotTime) {
      return List.of();
    }
    if (iteration.getType() == IterationType.WARMUP) {
      steadiness.add(meter.stop(benchmark, result));
      warmups++;
      Iterations.setCount(
          iteration, steadiness.isSteady() || seconds() >= capSeconds ? warmups : warmups + 1);
      return List.of();
    }
    return List.of(
        new ScalarResult(SECONDS, seconds(), "s", AggregationPolicy.AVG),
        new ScalarResult(STEADY, steadiness.isSteady() ? 1 : 0, "#", AggregationPolicy.MIN));
  }

  private double seconds() {
    return (double) steadiness.nanos() / 1e9;
  }
}
