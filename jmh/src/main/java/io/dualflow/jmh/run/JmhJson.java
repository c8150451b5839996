package io.dualflow.jmh.run;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.text.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads JMH's JSON results, from any project and version, and joins them without rewriting them.
 */
public final class JmhJson {
  private static final Map<String, Double> SECONDS =
      Map.of(
          "ns", 1e-9, "us", 1e-6, "µs", 1e-6, "μs", 1e-6, "ms", 1e-3, "s", 1.0, "m", 60.0, "min",
          60.0, "hr", 3600.0, "day", 86400.0);

  private JmhJson() {}

  public static List<Score> read(Path file) {
    String text = JsonFile.text(file);
    List<Score> scores = new ArrayList<>();
    try (JsonParser parser = JsonFile.MAPPER.createParser(text.toCharArray())) {
      JsonToken first = parser.nextToken();
      if (first != JsonToken.START_ARRAY) {
        throw new InputException(
            file
                + ":1: "
                + (first == null
                    ? "the file is empty"
                    : "expected JMH's list of results, which starts with ["));
      }
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        int start = (int) parser.currentTokenLocation().getCharOffset();
        String place = file + ":" + parser.currentTokenLocation().getLineNr();
        JsonNode entry = JsonFile.MAPPER.readTree(parser);
        scores.add(
            score(
                entry,
                text.substring(start, (int) parser.currentLocation().getCharOffset()),
                place));
      }
      if (parser.nextToken() != null) {
        throw new InputException(
            file
                + ":"
                + parser.currentLocation().getLineNr()
                + ": more JSON follows the list of results");
      }
    } catch (JsonProcessingException e) {
      throw JsonFile.explain(file.toString(), e);
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
    return scores;
  }

  /** The file that JMH would have written for these entries. */
  static String join(List<Score> scores) {
    return scores.stream()
        .map(Score::json)
        .collect(Collectors.joining(",\n    ", "[\n    ", "\n]\n\n\n"));
  }

  private static Score score(@Nullable JsonNode entry, String json, String place) {
    if (entry == null
        || !entry.path("benchmark").isTextual()
        || !entry.path("primaryMetric").isObject()) {
      throw new InputException(
          place + ": this is no JMH result: it needs \"benchmark\" and \"primaryMetric\"");
    }
    Map<String, String> params = new TreeMap<>();
    entry
        .path("params")
        .properties()
        .forEach(param -> params.put(param.getKey(), param.getValue().asText()));
    Map<String, Double> secondary = new TreeMap<>();
    // Before version 1.37, JMH put a middle dot before the names of profilers' results.
    entry
        .path("secondaryMetrics")
        .properties()
        .forEach(
            metric ->
                secondary.put(
                    metric.getKey().replaceFirst("^[·\uFFFD]", ""),
                    number(metric.getValue().path("score"))));
    JsonNode metric = entry.path("primaryMetric");
    DoubleUnaryOperator toSeconds = converter(metric.path("scoreUnit").asText(), place);
    List<List<Double>> forks = new ArrayList<>();
    List<Double> means = new ArrayList<>();
    for (List<Double> iterations : iterationScores(metric)) {
      double mean =
          toSeconds.applyAsDouble(
              iterations.stream().mapToDouble(x -> x).average().orElse(Double.NaN));
      if (mean > 0 && Double.isFinite(mean)) {
        means.add(mean);
        forks.add(iterations.stream().map(toSeconds::applyAsDouble).toList());
      }
    }
    String jvm = (entry.path("vmName").asText() + " " + entry.path("jdkVersion").asText()).strip();
    return new Score(
        new Row(entry.path("benchmark").asText(), params),
        entry.path("mode").asText(),
        entry.path("threads").asInt(1),
        forks,
        means,
        secondary,
        jvm,
        json);
  }

  /** Sample mode has a histogram for each iteration, and a trimmed file may have only the score. */
  private static List<List<Double>> iterationScores(JsonNode metric) {
    boolean histograms = metric.path("rawData").isEmpty();
    List<List<Double>> forks = new ArrayList<>();
    for (JsonNode fork : metric.path(histograms ? "rawDataHistogram" : "rawData")) {
      List<Double> iterations = new ArrayList<>();
      fork.forEach(
          iteration -> iterations.add(histograms ? histogramMean(iteration) : number(iteration)));
      iterations.removeIf(value -> value.isNaN());
      forks.add(iterations);
    }
    return forks.isEmpty() ? List.of(List.of(number(metric.path("score")))) : forks;
  }

  private static double histogramMean(JsonNode bins) {
    double sum = 0;
    double count = 0;
    for (JsonNode bin : bins) {
      sum += number(bin.path(0)) * number(bin.path(1));
      count += number(bin.path(1));
    }
    return sum / count;
  }

  /** JMH writes NaN and the infinities as strings. */
  private static double number(JsonNode node) {
    return node.isNumber() ? node.doubleValue() : Numbers.parse(node.asText());
  }

  private static DoubleUnaryOperator converter(String unit, String place) {
    String[] parts = unit.strip().toLowerCase(Locale.ROOT).split("/", 2);
    Double above = SECONDS.get(parts[0]);
    Double below = parts.length > 1 ? SECONDS.get(parts[1]) : null;
    if (above != null && below == null) {
      return score -> score * above;
    }
    if (above == null && below != null) {
      return score -> below / score;
    }
    throw new InputException(
        place
            + ": the unit \""
            + unit
            + "\" is neither a time, like ms/op, nor a rate, like ops/s");
  }
}
