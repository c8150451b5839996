package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.solver.Methods;
import io.dualflow.solver.internal.steiner.state.SteinerSettings;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Parameter;
import java.util.List;
import picocli.CommandLine;

/** Lists the methods and their parameters under the help of each command that has {@code --set}. */
final class MethodHelp {
  private MethodHelp() {}

  static String footer(CommandLine.Help help) {
    StringBuilder text = new StringBuilder(help.footer());
    if (help.commandSpec().findOption("--set") != null) {
      text.append("\nMethods, and their parameters for --set:\n");
      for (MethodProvider method : Methods.all()) {
        text.append("  ")
            .append(method.name())
            .append(": ")
            .append(method.description())
            .append('\n');
        list(method.parameters(), text);
      }
      text.append("  With a Steiner problem, also:\n");
      list(SteinerSettings.PARAMETERS, text);
    }
    return text.toString();
  }

  private static void list(List<Parameter> parameters, StringBuilder text) {
    for (Parameter parameter : parameters) {
      text.append(
          Formats.format(
              "    %-22s %s\n",
              parameter.name() + "=" + parameter.defaultValue(), parameter.description()));
    }
  }
}
