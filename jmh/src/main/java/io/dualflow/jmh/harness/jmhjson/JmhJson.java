package io.dualflow.jmh.harness.jmhjson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.plan.Row;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads JMH's JSON results, from any project and version, and joins them without rewriting them.
 */
public final class JmhJson {
  /** The settings that can move a score, beside the JVM flags and the batch size. */
  private static final List<String> SETTINGS =
      List.of(
          "jmhVersion",
          "vmVersion",
          "warmupIterations",
          "warmupTime",
          "warmupBatchSize",
          "measurementIterations",
          "measurementTime");

  private static final Map<String, String> LONG_MODES =
      Map.of(
          "throughput",
          "thrpt",
          "averagetime",
          "avgt",
          "sampletime",
          "sample",
          "singleshottime",
          "ss");

  private static final int FULL_DIGITS = 14;

  /** A file's entries, and the encoding in which they were read. */
  public record Reading(List<Score> scores, Charset charset) {}

  private JmhJson() {}

  public static List<Score> read(Path file) {
    return read(file, Set.of()).scores();
  }

  /** Of the encodings that give valid JSON, takes the likeliest with the most expected rows. */
  public static Reading read(Path file, Set<Row> expected) {
    byte[] bytes = JsonFile.bytes(file);
    List<Charset> charsets = CodePages.of(bytes);
    Reading best = null;
    long mostFound = -1;
    BadInputException refusal = null;
    for (Charset charset : charsets) {
      try {
        List<Score> scores = parse(file, new String(bytes, charset));
        long found = scores.stream().map(Score::row).distinct().filter(expected::contains).count();
        if (found > mostFound) {
          best = new Reading(scores, charset);
          mostFound = found;
        }
        if (found == Math.min(expected.size(), scores.size())) {
          break;
        }
      } catch (BadInputException e) {
        refusal = refusal == null ? e : refusal;
      }
    }
    if (best != null) {
      return best;
    }
    String complaint = OtherFormats.complaint(new String(bytes, charsets.get(0)));
    throw complaint == null
        ? Objects.requireNonNull(refusal)
        : new BadInputException(file + ":" + complaint);
  }

  static List<Score> parse(Path file, String text) {
    List<Score> scores = new ArrayList<>();
    try (JsonParser parser = JsonFile.MAPPER.createParser(text.toCharArray())) {
      JsonToken first = parser.nextToken();
      if (first != JsonToken.START_ARRAY) {
        throw new BadInputException(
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
        throw new BadInputException(
            file
                + ":"
                + parser.currentLocation().getLineNr()
                + ": more JSON follows the list of results");
      }
    } catch (JsonProcessingException e) {
      throw JsonFile.explain(file.toString(), e);
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
    return scores;
  }

  /** An entry that was made here and not by JMH. */
  static Score entry(JsonNode entry) {
    return score(entry, entry.toPrettyString(), "jmh.json");
  }

  static ObjectNode tree(String entry) {
    try {
      return (ObjectNode) JsonFile.MAPPER.readTree(entry);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  static Score withParams(String entry, Map<String, String> params) {
    return entry(tree(entry).set("params", JsonFile.MAPPER.valueToTree(params)));
  }

  /** Before version 1.37, JMH put a middle dot before the names of profilers' results. */
  static String plainName(String secondary) {
    return secondary.replaceFirst("^[·・?\uFFFD]", "");
  }

  /** The file that JMH would have written for these entries. */
  public static String join(List<Score> scores) {
    return scores.stream()
        .map(Score::json)
        .collect(Collectors.joining(",\n    ", "[\n    ", "\n]\n\n\n"));
  }

  private static Score score(@Nullable JsonNode entry, String json, String place) {
    if (entry == null
        || !entry.path("benchmark").isTextual()
        || !entry.path("primaryMetric").isObject()) {
      throw new BadInputException(
          place + ": this is no JMH result: it needs \"benchmark\" and \"primaryMetric\"");
    }
    Map<String, String> params = new TreeMap<>();
    entry
        .path("params")
        .properties()
        .forEach(param -> params.put(param.getKey(), param.getValue().asText()));
    String mode = entry.path("mode").asText().strip().toLowerCase(Locale.ROOT);
    mode = LONG_MODES.getOrDefault(mode, mode);
    Unit unit = unit(entry, mode, place);
    GroupMembers group = group(entry, mode, unit);
    Entry read = new Entry(entry, mode, setup(entry, unit, place, group.doubt()));
    Row row = new Row(entry.path("benchmark").asText(), params);
    return read.score(
        row, entry.path("primaryMetric"), read.secondary(), json, read.members(row, group.names()));
  }

  private static Unit unit(JsonNode entry, String mode, String place) {
    String unitName = entry.path("primaryMetric").path("scoreUnit").asText();
    Unit unit = Unit.of(unitName, mode);
    if (unit == null) {
      throw new BadInputException(
          place
              + ": the unit \""
              + unitName
              + "\" is neither a time, like ms/op, nor a rate, like ops/s, and \"mode\" is none of"
              + " thrpt, avgt, sample and ss");
    }
    return unit;
  }

  private static GroupMembers group(JsonNode entry, String mode, Unit unit) {
    Map<String, Double> alike = new TreeMap<>();
    for (Map.Entry<String, JsonNode> metric : entry.path("secondaryMetrics").properties()) {
      if (metric.getValue().path("scoreUnit").asText().equals(unit.name())) {
        alike.put(metric.getKey(), number(metric.getValue().path("score")));
      }
    }
    JsonNode primary = entry.path("primaryMetric");
    // A file that another tool trimmed or rewrote may have rounded scores.
    boolean verbatim =
        primary.has("scorePercentiles") && primary.path("score").asText().length() >= FULL_DIGITS;
    return GroupMembers.among(
        alike,
        new GroupMembers.Whole(
            number(primary.path("score")),
            unit.isRate(),
            mode,
            entry.path("threads").asInt(1),
            verbatim));
  }

  private static Setup setup(JsonNode entry, Unit unit, String place, String doubt) {
    List<String> flags = new ArrayList<>();
    entry.path("jvmArgs").forEach(flag -> flags.add(flag.asText()));
    Map<String, String> settings = new TreeMap<>();
    SETTINGS.stream()
        .filter(entry::hasNonNull)
        .forEach(name -> settings.put(name, entry.path(name).asText()));
    return new Setup(
        flags, entry.path("measurementBatchSize").asInt(1), settings, unit, place, doubt);
  }

  /** What an entry's own score and those of its members share. */
  private record Entry(JsonNode node, String mode, Setup setup) {
    int threads() {
      return node.path("threads").asInt(1);
    }

    Map<String, Double> secondary() {
      Map<String, Double> secondary = new TreeMap<>();

      for (Map.Entry<String, JsonNode> metric : node.path("secondaryMetrics").properties()) {
        secondary.put(plainName(metric.getKey()), number(metric.getValue().path("score")));
      }
      return secondary;
    }

    List<Score> members(Row group, List<String> names) {
      JsonNode metrics = node.path("secondaryMetrics");
      List<Score> members = new ArrayList<>();
      for (String name : names) {
        Row row = new Row(group.benchmark() + ":" + name, group.params());
        members.add(score(row, metrics.path(name), Map.of(), "", List.of()));
      }
      return members;
    }

    Score score(
        Row row, JsonNode metric, Map<String, Double> secondary, String json, List<Score> members) {
      List<List<Double>> all = iterationScores(metric);
      List<List<Double>> forks = new ArrayList<>();
      List<Double> means = new ArrayList<>();
      for (List<Double> iterations : all) {
        double mean =
            setup.unit().cost(iterations.stream().mapToDouble(x -> x).average().orElse(Double.NaN));
        if (mean > 0 && Double.isFinite(mean)) {
          means.add(mean);
          forks.add(iterations.stream().map(setup.unit()::cost).toList());
        }
      }
      String jvm =
          (node.path("vmName").asText("") + " " + node.path("jdkVersion").asText("")).strip();
      return new Score(
          row,
          mode,
          threads(),
          forks,
          means,
          secondary,
          jvm,
          json,
          setup,
          all.size() - forks.size(),
          members);
    }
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
  static double number(JsonNode node) {
    if (node.isNumber()) {
      return node.doubleValue();
    }
    try {
      return Double.parseDouble(
          node.asText().strip().replace(',', '.').replaceFirst("(?i)inf(inity)?$|∞$", "Infinity"));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
