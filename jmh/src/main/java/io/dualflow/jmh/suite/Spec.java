package io.dualflow.jmh.suite;

import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.text.Numbers;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A name with options, in one JMH parameter: {@code al;cuts=50} or {@code
 * kleinrock;demand-scale=1/2;through-zones}. JMH itself keeps the comma for separating values.
 */
public record Spec(String name, Map<String, String> options) {
  public static Spec parse(String text) {
    String[] parts = text.split(";", -1);
    Map<String, String> options = new LinkedHashMap<>();
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].split("=", 2);
      options.put(pair[0], pair.length > 1 ? pair[1] : "");
    }
    return new Spec(parts[0], options);
  }

  /** The model that this spec names as a cost. */
  public FlowModel toModel() {
    FlowModel model = FlowModel.defaults().withCost(name);
    for (Map.Entry<String, String> option : options.entrySet()) {
      model =
          switch (option.getKey()) {
            case "demand-scale" -> model.withDemandScale(fraction(option));
            case "toll-weight" -> model.withTollWeight(fraction(option));
            case "distance-weight" -> model.withDistanceWeight(fraction(option));
            case "through-zones" -> model.withThroughZones(true);
            default -> throw new InputException("a cost has no option \"" + option.getKey() + "\"");
          };
    }
    return model;
  }

  /** Selects the method that this spec names, with its parameters. */
  public SolveOptions applyTo(SolveOptions base) {
    SolveOptions result = base.withMethod(name);
    for (Map.Entry<String, String> option : options.entrySet()) {
      result = result.withParameter(option.getKey(), option.getValue());
    }
    return result;
  }

  private static double fraction(Map.Entry<String, String> option) {
    String[] parts = option.getValue().split("/", 2);
    double value = Numbers.parse(parts[0]) / (parts.length > 1 ? Numbers.parse(parts[1]) : 1);
    if (Double.isNaN(value)) {
      throw new InputException(
          "--"
              + option.getKey()
              + " is \""
              + option.getValue()
              + "\"; it must be a number or a fraction, such as 1/5100");
    }
    return value;
  }
}
