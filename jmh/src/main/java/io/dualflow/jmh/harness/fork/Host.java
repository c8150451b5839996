package io.dualflow.jmh.harness.fork;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Tells the harness which benchmarks its class path has, and then runs JMH once for each {@link
 * Order}. It answers each with why that failed, or with an empty text.
 */
public final class Host {
  private Host() {}

  /** The arguments are the harness's port and its process. */
  public static void main(String[] arguments) throws IOException {
    // A harness that is killed outright cannot end its forks itself.
    ProcessHandle.of(Long.parseLong(arguments[1]))
        .ifPresent(harness -> harness.onExit().thenRun(Host::end).isDone());
    Declaration[] benchmarks =
        BenchmarkList.defaultList()
            .getAll(
                OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT), List.of())
            .stream()
            .flatMap(Declaration::of)
            .toArray(Declaration[]::new);
    try (Channel harness = Channel.to(Integer.parseInt(arguments[0]))) {
      harness.send(benchmarks);
      while (true) {
        harness.send(run(harness.receive(Order.class)));
      }
    }
  }

  private static void end() {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    System.exit(1);
  }

  private static String run(Order order) {
    try {
      ChainedOptionsBuilder options =
          new OptionsBuilder()
              .parent(new CommandLineOptions(order.options().toArray(String[]::new)))
              .include("^" + Pattern.quote(order.benchmark()) + "$")
              .mode(Mode.deepValueOf(order.mode()))
              .jvmArgsPrepend()
              .jvmArgs(order.jvmFlags().toArray(String[]::new))
              .jvmArgsAppend()
              .shouldFailOnError(true)
              .resultFormat(ResultFormatType.JSON)
              .result(order.results())
              .output(order.log());
      order.params().forEach(options::param);
      order.profilers().stream().filter(Host::hasClass).forEach(options::addProfiler);
      new Runner(options.build()).run();
      return "";
    } catch (RunnerException | CommandLineOptionException | RuntimeException e) {
      // Under -v SILENT the log is empty. JMH carries the fork's exception as a suppressed one.
      Throwable[] inFork = Objects.requireNonNullElse(e.getCause(), e).getSuppressed();
      Throwable first = inFork.length > 0 ? inFork[0] : e;
      return Objects.requireNonNullElse(first.getMessage(), first.toString());
    }
  }

  private static boolean hasClass(String name) {
    return ClassLoader.getSystemResource(name.replace('.', '/') + ".class") != null;
  }
}
