package io.dualflow.jmh.run;

import java.util.List;
import java.util.Map;

/**
 * One entry of a JMH result file, with every time in seconds per operation.
 *
 * @param forks for each fork, the time of each of its iterations
 * @param forkMeans one sample a fork
 * @param secondary the secondary results' scores, by name
 * @param jvm the JVM's name and version
 * @param json the entry exactly as JMH wrote it
 */
public record Score(
    Row row,
    String mode,
    int threads,
    List<List<Double>> forks,
    List<Double> forkMeans,
    Map<String, Double> secondary,
    String jvm,
    String json) {

  /** The geometric mean over the forks. */
  public double seconds() {
    return Math.exp(forkMeans.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }

  /** A secondary result, or NaN. */
  public double secondary(String name) {
    return secondary.getOrDefault(name, Double.NaN);
  }
}
