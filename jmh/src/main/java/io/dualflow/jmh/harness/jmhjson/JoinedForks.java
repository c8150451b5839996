package io.dualflow.jmh.harness.jmhjson;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.MultisetStatistics;
import org.openjdk.jmh.util.Statistics;

/**
 * Joins the entries that JMH wrote for single forks of one row into one entry of JMH's format. The
 * statistics are computed by JMH's own classes.
 */
public final class JoinedForks {
  /** The percentiles and the level of confidence that JMH writes. */
  private static final double[] PERCENTILES = {
    0, 50, 90, 95, 99, 99.9, 99.99, 99.999, 99.9999, 100
  };

  private static final double CONFIDENCE = 0.999;

  /**
   * One fork.
   *
   * @param score JMH's entry, with the time that was tallied for it
   * @param iterations how many of the measured iterations count
   * @param asOne whether they are written as a single iteration
   * @param corrected secondary results that replace JMH's, if JMH has them
   */
  public record Fork(Score score, int iterations, boolean asOne, Map<String, Double> corrected) {}

  private final List<Fork> forks;
  private final List<JsonNode> entries = new ArrayList<>();
  private final ObjectNode joined;

  /** {@code flags} are the forks' JVM flags, without those that only let them take turns. */
  public JoinedForks(List<Fork> forks, List<String> flags) {
    this.forks = forks;
    forks.forEach(fork -> entries.add(JmhJson.tree(fork.score().json())));
    Fork first = forks.get(0);
    joined = entries.get(0).deepCopy();
    joined.put("forks", forks.size());
    joined.put("measurementIterations", first.asOne() ? 1 : first.iterations());
    joined.set("jvmArgs", JsonFile.MAPPER.valueToTree(flags));

    joined.set("primaryMetric", first.score().mode().equals("sample") ? sampled() : timed());
    Set<String> names = new TreeSet<>();
    entries.forEach(
        entry -> entry.path("secondaryMetrics").fieldNames().forEachRemaining(names::add));
    ObjectNode secondary = joined.putObject("secondaryMetrics");
    names.forEach(name -> secondary.set(name, secondary(name)));
  }

  /** Adds a secondary result of the whole row. */
  public void add(String name, double value) {
    joined.withObjectProperty("secondaryMetrics").set(name, metric(List.of(List.of(value)), "#"));
  }

  public Score toScore() {
    return JmhJson.entry(joined);
  }

  private ObjectNode timed() {
    Unit unit = forks.get(0).score().setup().unit();
    List<List<Double>> values = new ArrayList<>();
    for (int i = 0; i < forks.size(); i++) {
      Score score = forks.get(i).score();
      // A group's score must stay the sum or the mean of its members' scores.
      boolean tallied = forks.get(i).asOne() && score.members().isEmpty();
      values.add(
          tallied
              ? List.of(unit.scoreOf(score.seconds()))
              : iterations(forks.get(i), entries.get(i).path("primaryMetric")));
    }
    return metric(values, unit.name());
  }

  private ObjectNode sampled() {
    MultisetStatistics statistics = new MultisetStatistics();
    List<Object> histograms = new ArrayList<>();
    for (int i = 0; i < forks.size(); i++) {
      List<Map<Double, Long>> iterations = new ArrayList<>();
      for (int turn = 0; turn < forks.get(i).iterations(); turn++) {
        if (turn == 0 || !forks.get(i).asOne()) {
          iterations.add(new TreeMap<>());
        }
        for (JsonNode bin : entries.get(i).at("/primaryMetric/rawDataHistogram/0/" + turn)) {
          iterations
              .get(iterations.size() - 1)
              .merge(bin.path(0).asDouble(), bin.path(1).asLong(), Long::sum);
          statistics.addValue(bin.path(0).asDouble(), bin.path(1).asLong());
        }
      }
      histograms.add(
          iterations.stream()
              .map(
                  bins ->
                      bins.entrySet().stream()
                          .map(bin -> List.of(bin.getKey(), bin.getValue()))
                          .toList())
              .toList());
    }

    return summary(statistics, forks.get(0).score().setup().unit().name())
        .set("rawDataHistogram", JsonFile.MAPPER.valueToTree(histograms));
  }

  private ObjectNode secondary(String name) {
    List<List<Double>> values = new ArrayList<>();
    String unit = "";
    boolean summed = false;
    for (int i = 0; i < forks.size(); i++) {
      Fork fork = forks.get(i);
      JsonNode metric = entries.get(i).path("secondaryMetrics").path(name);
      if (metric.isMissingNode()) {
        continue;
      }
      unit = metric.path("scoreUnit").asText();
      boolean isSum = isSum(metric);
      summed |= isSum;
      Double corrected = fork.corrected().get(JmhJson.plainName(name));
      // A percentile of all samples is no mean of the iterations' percentiles.
      boolean whole = fork.score().mode().equals("sample") || isSum;
      // Turns that are written as one iteration get one turn's part of a sum.
      int parts = isSum && fork.asOne() ? fork.iterations() : 1;
      values.add(
          corrected != null && Double.isFinite(corrected)
              ? List.of(corrected)
              : whole
                  ? List.of(JmhJson.number(metric.path("score")) / parts)
                  : iterations(fork, metric));
    }
    ObjectNode result = metric(values, unit);
    return summed
        ? result.put("score", values.stream().flatMap(List::stream).mapToDouble(x -> x).sum())
        : result;
  }

  /** JMH adds some results up over the iterations, such as the number of collections. */
  private static boolean isSum(JsonNode metric) {
    DoubleSummaryStatistics raw =
        metric.at("/rawData/0").valueStream().mapToDouble(JmhJson::number).summaryStatistics();
    double score = JmhJson.number(metric.path("score"));
    return raw.getCount() > 1
        && raw.getSum() != raw.getMax()
        && Math.abs(score - raw.getSum()) < 1e-9 * Math.abs(score);
  }

  private static List<Double> iterations(Fork fork, JsonNode metric) {
    List<Double> raw =
        metric
            .at("/rawData/0")
            .valueStream()
            .limit(fork.iterations())
            .map(JmhJson::number)
            .toList();
    if (raw.isEmpty()) {
      return List.of(JmhJson.number(metric.path("score")));
    }
    return fork.asOne() ? List.of(raw.stream().mapToDouble(x -> x).average().orElseThrow()) : raw;
  }

  private static ObjectNode metric(List<List<Double>> values, String unit) {
    ListStatistics statistics = new ListStatistics();
    values.forEach(fork -> fork.forEach(statistics::addValue));
    return summary(statistics, unit).set("rawData", JsonFile.MAPPER.valueToTree(values));
  }

  private static ObjectNode summary(Statistics statistics, String unit) {
    ObjectNode metric = JsonFile.MAPPER.createObjectNode();
    metric.put("score", statistics.getMean());
    metric.put("scoreError", statistics.getMeanErrorAt(CONFIDENCE));
    metric.set(
        "scoreConfidence",
        JsonFile.MAPPER.valueToTree(statistics.getConfidenceIntervalAt(CONFIDENCE)));
    ObjectNode percentiles = metric.putObject("scorePercentiles");
    for (double rank : PERCENTILES) {
      percentiles.put(Double.toString(rank), statistics.getPercentile(rank));
    }
    return metric.put("scoreUnit", unit);
  }
}
