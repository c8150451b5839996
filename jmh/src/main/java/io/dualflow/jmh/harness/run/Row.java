package io.dualflow.jmh.harness.run;

import io.dualflow.jmh.harness.io.BadInputException;
import java.util.Collections;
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

  /** The name of the problem, under which its checksum is kept. */
  public String problemKey() {
    return params.get("instance") + " " + params.getOrDefault("cost", "bpr");
  }

  @Override
  public String toString() {
    return (shortName() + " " + paramsText()).strip();
  }
}
