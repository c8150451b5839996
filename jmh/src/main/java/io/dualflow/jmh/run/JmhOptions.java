package io.dualflow.jmh.run;

import io.dualflow.solver.problem.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/**
 * The options after {@code --}. Patterns and {@code -p} values shape the plan; the rest go to JMH
 * with every row.
 */
public final class JmhOptions {
  private static final Set<String> NOT_FOR_A_ROW =
      Set.of("-rf", "-rff", "-o", "-l", "-lp", "-lprof", "-lrf", "-h");

  private final CommandLineOptions parsed;
  private final List<String> passedOn = new ArrayList<>();

  public JmhOptions(List<String> arguments) {
    try {
      parsed = new CommandLineOptions(arguments.toArray(String[]::new));
    } catch (CommandLineOptionException e) {
      throw new InputException("JMH refuses its options: " + e.getMessage(), e);
    }
    for (int i = 0; i < arguments.size(); i++) {
      String argument = arguments.get(i);
      if (NOT_FOR_A_ROW.contains(argument)) {
        throw new InputException(
            "JMH's "
                + argument
                + " does not apply here: the run folder gets jmh.json and jmh.log. For plain JMH,"
                + " use java -jar jmh/target/benchmarks.jar");
      }

      if (argument.equals("-p") || argument.equals("-e")) {
        i++;
      } else if (!parsed.getIncludes().contains(argument)) {
        passedOn.add(argument);
      }
    }
  }

  boolean selects(String benchmark) {
    Predicate<String> found = pattern -> Pattern.compile(pattern).matcher(benchmark).find();
    return (parsed.getIncludes().isEmpty() || parsed.getIncludes().stream().anyMatch(found))
        && parsed.getExcludes().stream().noneMatch(found);
  }

  /** The values that {@code -p} gives a parameter; empty if it gives none. */
  List<String> values(String parameter) {
    return List.copyOf(parsed.getParameter(parameter).orElse(List.of()));
  }

  /** Refuses an option that the command sets itself. */
  public void forbid(String option, String reason) {
    if (passedOn.contains(option)) {
      throw new InputException("JMH's " + option + " does not apply here: " + reason);
    }
  }

  /** The user's options, after those pairs of {@code defaults} that the user did not override. */
  public List<String> over(List<String> defaults) {
    List<String> all = new ArrayList<>();
    for (int i = 0; i < defaults.size(); i += 2) {
      String name = defaults.get(i);
      if (passedOn.stream()
          .noneMatch(given -> given.equals(name) || given.startsWith(name + "="))) {
        all.addAll(defaults.subList(i, i + 2));
      }
    }
    all.addAll(passedOn);
    return all;
  }
}
