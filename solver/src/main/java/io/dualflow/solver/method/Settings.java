package io.dualflow.solver.method;

import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.InputException;
import java.util.List;
import java.util.Map;

/** The values of a method's parameters, checked as they are read. */
public final class Settings {
  private final Map<String, String> given;

  /**
   * Copies the values that a user gave, by name. The other parameters have their defaults.
   *
   * @throws InputException if a name is not one of {@code known}
   */
  public Settings(List<Parameter> known, Map<String, String> given) {
    checkNames(known, given);
    this.given = Map.copyOf(given);
  }

  /** Refuses any name in {@code given} that is not one of {@code known}. */
  public static void checkNames(List<Parameter> known, Map<String, String> given) {
    List<String> names = known.stream().map(Parameter::name).toList();
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw new InputException(
            "unknown parameter \""
                + name
                + "\"; this method has "
                + (names.isEmpty()
                    ? "none, so name a method that has it"
                    : String.join(", ", names)));
      }
    }
  }

  /** The value as the user typed it, or else the default; unchecked. */
  public String text(Parameter parameter) {
    return given.getOrDefault(parameter.name(), parameter.defaultValue());
  }

  /** One of {@code choices}. */
  public String choice(Parameter parameter, String... choices) {
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(text(parameter))) {
        return choice;
      }
    }
    throw refusal(parameter, "one of " + String.join(", ", choices));
  }

  /**
   * True for {@code on} or {@code true}, and false for {@code off} or {@code false}, in any letter
   * case.
   *
   * @throws InputException for any other value
   */
  public boolean isOn(Parameter parameter) {
    String value = choice(parameter, "on", "off", "true", "false");
    return value.equals("on") || value.equals("true");
  }

  /** A number strictly between {@code above} and {@code below}. */
  public double number(Parameter parameter, double above, double below) {
    double value = Numbers.parse(text(parameter));
    if (!(value > above && value < below)) {
      throw refusal(
          parameter,
          "above "
              + Numbers.brief(above)
              + (Double.isFinite(below) ? " and below " + Numbers.brief(below) : ""));
    }
    return value;
  }

  /** A positive number, or {@code derived} if the value is {@code auto}. */
  public double positiveOrAuto(Parameter parameter, double derived) {
    return text(parameter).equalsIgnoreCase("auto")
        ? derived
        : number(parameter, 0, Double.POSITIVE_INFINITY);
  }

  /** A whole number from {@code min} to {@code max}. */
  public int integer(Parameter parameter, int min, int max) {
    double value = Numbers.parse(text(parameter));
    if (!(value >= min && value <= max && value == Math.rint(value))) {
      throw refusal(parameter, "a whole number from " + min + " to " + max);
    }
    return (int) value;
  }

  private InputException refusal(Parameter parameter, String wanted) {
    return new InputException(
        parameter.name() + " is \"" + text(parameter) + "\"; it must be " + wanted);
  }
}
