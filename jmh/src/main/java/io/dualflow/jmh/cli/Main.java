package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.gate.BuildFailure;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.solver.problem.InputException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The entry point, and the one place that turns exceptions into messages and exit codes. */
@Command(
    name = "dualflow",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description = "A bench for Lagrangian dual methods on networks.",
    sortOptions = false,
    usageHelpWidth = 100,
    footer = {
      "%nExamples:",
      "  dualflow bench --quick",
      "  dualflow solve planar:1000",
      "  dualflow solve --help"
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:solved to the gap, or no regression",
      "1:a regression, a failed benchmark, or an answer that is not feasible",
      "2:bad usage or bad input",
      "3:a limit came first; the bounds so far are reported",
      "4:the instance is infeasible"
    })
public final class Main {
  static final int OK = 0;
  static final int REGRESSION = 1;
  static final int BAD_INPUT = 2;
  static final int LIMIT = 3;
  static final int INFEASIBLE = 4;

  /** To {@code git bisect run}, 125 means "skip this commit" and anything above 127 "give up". */
  static final int BISECT_SKIP = 125;

  private static final int BISECT_ABORT = 255;

  private Main() {}

  public static void main(String[] arguments) {
    int code = run(arguments);
    Interruption.finished(code);
    System.exit(code);
  }

  static int run(String[] arguments) {
    PrintWriter out =
        new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    return run(out, err, arguments);
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      return exitCode(execute(out, err, arguments), arguments);
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      return exitCode(explain(e, err), arguments);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** What a user expects at once goes round picocli, which is slow to start. */
  private static int execute(PrintWriter out, PrintWriter err, String[] arguments) {
    List<String> words = List.of(arguments);
    if (words.equals(List.of("--version"))) {
      out.println(new Version().getVersion()[0]);
      return OK;
    }
    if (words.indexOf("solve") == 0) {
      SolveCommand solve = new SolveCommand();
      if (PlainArguments.fill(solve, words.subList(1, words.size()))) {
        solve.printTo(out, err);
        return solve.call();
      }
    }
    return commandLine(out, err, arguments).execute(arguments);
  }

  private static CommandLine commandLine(PrintWriter out, PrintWriter err, String[] arguments) {
    CommandLine line = new CommandLine(new Main());
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    commands.put("solve", SolveCommand.class);
    commands.put("verify", VerifyCommand.class);
    commands.put("bench", BenchCommand.class);
    commands.put("profile", ProfileCommand.class);
    commands.put("compare", CompareCommand.class);
    commands.put("gate", GateCommand.class);
    commands.put("history", HistoryCommand.class);
    commands.put("merge", MergeCommand.class);
    commands.put("race", RaceCommand.class);
    commands.put("reproduce", ReproduceCommand.class);
    commands.put("report", ReportCommand.class);
    commands.put("instances", InstancesCommand.class);
    // Reading a command's annotations takes a noticeable time.
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().retainAll(List.of(arguments[0]));
    } else {
      commands.put("completion", CompletionCommand.class);
    }
    commands.forEach(line::addSubcommand);
    line.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    line.getHelpSectionMap()
        .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER, MethodHelp::footer);
    line.setHelpSectionMap(line.getHelpSectionMap());
    if (!Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty()) {
      line.setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    }
    line.setParameterExceptionHandler(Main::explainUsage);
    line.setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err));
    return line;
  }

  /** The raw words decide, since after a usage error nothing has been parsed. */
  private static int exitCode(int code, String[] arguments) {
    return code == BAD_INPUT
            && Stream.of(arguments).anyMatch(word -> word.matches("--bisect(=(?!false).*)?"))
        ? BISECT_ABORT
        : code;
  }

  private static int explainUsage(ParameterException failure, String[] arguments) {
    CommandLine command = failure.getCommandLine();
    if (arguments.length == 0) {
      command.usage(command.getErr());
      return BAD_INPUT;
    }
    command.getErr().println("error: " + failure.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(failure, command.getErr());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  static int explain(Throwable failure, PrintWriter err) {
    if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      err.println(
          "error: this does not fit the heap of "
              + megabytes
              + " MB; raise -Xmx, as in JAVA_OPTS=-Xmx"
              + 4 * megabytes
              + "m");
    } else if (failure instanceof InputException
        || failure instanceof BadInputException
        || failure instanceof IllegalArgumentException
        || failure instanceof BuildFailure) {
      err.println("error: " + failure.getMessage());
    } else {
      err.println("error: " + failure + " (set DUALFLOW_DEBUG=1 to see where)");
    }
    if (System.getenv("DUALFLOW_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    return BAD_INPUT;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "dualflow "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
