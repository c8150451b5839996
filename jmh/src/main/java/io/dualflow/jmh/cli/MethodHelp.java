package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.solver.Methods;
import io.dualflow.solver.internal.steiner.state.SteinerSettings;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Parameter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Lists the methods and their parameters under the help of each command that has {@code --set}. */
final class MethodHelp {
  /** A method lists its main parameters first. The rest are shown only when it is named. */
  private static final int SHOWN = 7;

  private MethodHelp() {}

  static String footer(CommandLine.Help help) {
    StringBuilder text = new StringBuilder(help.footer());
    if (help.commandSpec().findOption("--set") != null) {
      text.append("\nMethods, and their parameters for --set:\n");
      List<MethodProvider> named = namedMethods(help);
      for (MethodProvider method : named.isEmpty() ? Methods.all() : named) {
        text.append("  ")
            .append(method.name())
            .append(": ")
            .append(method.description())
            .append('\n');
        List<Parameter> all = method.parameters();
        int shown = named.isEmpty() ? Math.min(SHOWN, all.size()) : all.size();
        list(all.subList(0, shown), text);
        if (shown < all.size()) {
          text.append(
              Formats.format(
                  "    and %d more, which --method %s --help lists\n",
                  all.size() - shown, method.name()));
        }
      }
      text.append("  auto has those of shift on a flow problem, and of va on a Steiner problem.\n");
      text.append("  With a Steiner problem, also:\n");
      list(SteinerSettings.PARAMETERS, text);
    }
    return text.toString();
  }

  private static List<MethodProvider> namedMethods(CommandLine.Help help) {
    CommandLine.Model.OptionSpec option = help.commandSpec().findOption("--method");
    List<String> names =
        (option == null ? List.<String>of() : option.stringValues())
            .stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .flatMap(name -> name.equals("auto") ? Stream.of("shift", "va") : Stream.of(name))
                .toList();
    return Methods.all().stream()
        .filter(method -> names.contains(method.name().toLowerCase(Locale.ROOT)))
        .toList();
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
