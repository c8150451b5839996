package io.dualflow.jmh.harness.plan;

import io.dualflow.jmh.harness.io.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One benchmark with one value for each of its parameters: the unit of running and comparing. */
public record Row(String benchmark, Map<String, String> params) {
  public Row {
    if (benchmark == null || params == null) {
      throw new BadInputException("a row has no \"benchmark\" or no \"params\"");
    }
    params = Collections.unmodifiableMap(new TreeMap<>(params));
  }

  /** A row for each combination of the values; the first parameter changes slowest. */
  public static List<Row> all(String benchmark, Map<String, List<String>> values) {
    List<Map<String, String>> combinations = List.of(Map.of());
    for (Map.Entry<String, List<String>> parameter : values.entrySet()) {
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> combination : combinations) {
        for (String value : new LinkedHashSet<>(parameter.getValue())) {
          Map<String, String> extended = new HashMap<>(combination);
          extended.put(parameter.getKey(), value);
          longer.add(extended);
        }
      }
      combinations = longer;
    }
    return combinations.stream().map(params -> new Row(benchmark, params)).toList();
  }

  /** The class and method, without the package. */
  public String shortName() {
    int method = benchmark.lastIndexOf('.');
    return benchmark.substring(benchmark.lastIndexOf('.', method - 1) + 1);
  }

  public String paramsText() {
    return params.entrySet().stream()
        .map(param -> param.getKey() + "=" + param.getValue())
        .collect(Collectors.joining(" "));
  }

  /** The benchmark's class, with its package. */
  public String className() {
    return benchmark.substring(0, Math.max(0, benchmark.lastIndexOf('.')));
  }

  public Row with(String parameter, String value) {
    Map<String, String> changed = new HashMap<>(params);
    changed.put(parameter, value);
    return new Row(benchmark, changed);
  }

  @Override
  public String toString() {
    return (shortName() + " " + paramsText()).strip();
  }
}
