package io.dualflow.jmh.harness.fork;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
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
import org.openjdk.jmh.runner.options.WarmupMode;

/**
 * Tells the gate which benchmarks its class path has, and then runs one fork for each {@link
 * Order}. It answers each with why the fork failed, or with an empty text.
 */
public final class Host {
  private Host() {}

  /** The arguments are the gate's port and its process. */
  public static void main(String[] arguments) throws IOException {
    // A gate that is killed outright cannot end its forks itself.
    ProcessHandle.of(Long.parseLong(arguments[1]))
        .ifPresent(gate -> gate.onExit().thenRun(Host::end).isDone());
    try (Channel gate = Channel.to(Integer.parseInt(arguments[0]))) {
      gate.send(
          BenchmarkList.defaultList()
              .getAll(
                  OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT),
                  List.of())
              .stream()
              .flatMap(Declaration::of)
              .toArray(Declaration[]::new));
      while (true) {
        gate.send(run(gate.receive(Order.class)));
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
              .timeUnit(TimeUnit.NANOSECONDS)
              .forks(1)
              .warmupForks(0)
              .warmupMode(WarmupMode.INDI)
              .jvmArgsPrepend()
              .jvmArgs(order.jvmFlags().toArray(String[]::new))
              .jvmArgsAppend()
              .addProfiler(Turnstile.class)
              .shouldFailOnError(true)
              .resultFormat(ResultFormatType.JSON)
              .result(order.results())
              .output(order.log());
      order.params().forEach(options::param);
      order.profilers().stream().filter(Host::hasClass).forEach(options::addProfiler);
      new Runner(options.build()).run();
      return "";
    } catch (RunnerException | CommandLineOptionException | RuntimeException e) {
      return e.getMessage() != null ? e.getMessage() : e.toString();
    }
  }

  private static boolean hasClass(String name) {
    return ClassLoader.getSystemResource(name.replace('.', '/') + ".class") != null;
  }
}
