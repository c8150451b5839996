package io.dualflow.solver.internal.tuning;

import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Settings;
import io.dualflow.solver.problem.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Reads parameters, and notes which were asked for. One call thus states a parameter's name,
 * default, range and meaning, and a method lists exactly those that it reads.
 */
public final class ParameterReader {
  private final Settings settings;
  private final List<Parameter> declared = new ArrayList<>();

  public ParameterReader(Settings settings) {
    this.settings = settings;
  }

  public static ParameterReader ofDefaults() {
    return new ParameterReader(new Settings(List.of(), Map.of()));
  }

  /** The parameters that have been read, in that order. */
  public List<Parameter> declared() {
    return List.copyOf(declared);
  }

  /** A whole number from {@code min} to {@code max}. */
  public int integer(String name, String usual, int min, int max, String description) {
    return settings.integer(declare(name, usual, description), min, max);
  }

  /** A number from {@code min} to {@code max}. */
  public double number(String name, String usual, double min, double max, String description) {
    String text = settings.text(declare(name, usual, description));
    double value = Numbers.parse(text);
    if (!(value >= min && value <= max)) {
      throw new InputException(
          name
              + " is \""
              + text
              + "\"; it must be from "
              + Numbers.brief(min)
              + " to "
              + Numbers.brief(max));
    }
    return value;
  }

  public double strictlyBetween(
      String name, String usual, double above, double below, String description) {
    return settings.number(declare(name, usual, description), above, below);
  }

  /** NaN for {@code auto}, which is the default, or else a number strictly between the two. */
  public double autoOrBetween(String name, double above, double below, String description) {
    Parameter parameter = declare(name, "auto", description);
    return settings.text(parameter).equalsIgnoreCase("auto")
        ? Double.NaN
        : settings.number(parameter, above, below);
  }

  /** One of {@code choices}; the first is the default. */
  public String choice(String name, String description, String... choices) {
    return settings.choice(declare(name, choices[0], description), choices);
  }

  public boolean isOn(String name, String usual, String description) {
    return settings.isOn(declare(name, usual, description));
  }

  private Parameter declare(String name, String usual, String description) {
    Parameter parameter = new Parameter(name, usual, description);
    declared.add(parameter);
    return parameter;
  }
}
