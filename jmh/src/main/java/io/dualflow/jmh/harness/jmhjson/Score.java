package io.dualflow.jmh.harness.jmhjson;

import io.dualflow.jmh.harness.plan.Row;
import java.util.List;
import java.util.Map;

/**
 * One entry of a JMH result file, with every time in seconds per operation if its unit allows.
 *
 * @param forks for each fork that did work, the time of each of its iterations
 * @param forkMeans one sample for each of those forks
 * @param secondary the secondary results' scores, by name
 * @param jvm the JVM's name and version
 * @param json the entry exactly as JMH wrote it
 * @param idleForks how many more forks did no work, or have no valid score
 * @param members the methods of a {@code @Group}, each named {@code group:method}
 */
public record Score(
    Row row,
    String mode,
    int threads,
    List<List<Double>> forks,
    List<Double> forkMeans,
    Map<String, Double> secondary,
    String jvm,
    String json,
    Setup setup,
    int idleForks,
    List<Score> members) {

  /** A score in seconds, with no flags, no idle forks and no members. */
  public Score(
      Row row,
      String mode,
      int threads,
      List<List<Double>> forks,
      List<Double> forkMeans,
      Map<String, Double> secondary,
      String jvm,
      String json) {
    this(row, mode, threads, forks, forkMeans, secondary, jvm, json, Setup.PLAIN, 0, List.of());
  }

  /** This result's settings and secondary results, with one sample that was tallied elsewhere. */
  public Score as(Row named, double seconds, List<Score> group) {
    List<Double> sample = List.of(seconds);
    return new Score(
        named, mode, threads, List.of(sample), sample, secondary, jvm, json, setup, 0, group);
  }

  /** This entry under other parameters, such as one more that names its JVM. */
  public Score withParams(Map<String, String> params) {
    return params.equals(row.params()) ? this : JmhJson.withParams(json, params);
  }

  /** The geometric mean over the forks. */
  public double seconds() {
    return Math.exp(forkMeans.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }

  /** A secondary result, or NaN. */
  public double secondary(String name) {
    return secondary.getOrDefault(name, Double.NaN);
  }
}
