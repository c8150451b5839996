package io.dualflow.jmh.harness.launch;

import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.jmhjson.JmhJson;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.RowArguments;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;

/**
 * Runs one row at a time with the JMH of a class path, which may be another revision's. That JMH is
 * loaded apart from ours and driven by its command-line options, which all revisions share.
 */
public final class Jmh implements AutoCloseable {
  private static final String CLASS_PATH = "java.class.path";

  /**
   * What came of a row.
   *
   * @param error why it failed, or null
   * @param log what JMH printed
   */
  public record Attempt(List<Score> scores, @Nullable String error, String log) {}

  private final String classPath;
  private final String profiler;
  private final URLClassLoader loader;

  /** {@code profiler} names a class that runs in every fork, to report the findings. */
  public Jmh(String classPath, String profiler) {
    this.profiler = profiler;
    this.classPath = classPath;
    List<URL> urls = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      try {
        urls.add(Path.of(entry).toUri().toURL());
      } catch (IOException e) {
        throw BadInputException.of(Path.of(entry), e);
      }
    }
    loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    // The lock is for a whole machine, and would fail shards that a scheduler puts on one node.
    System.setProperty("jmh.ignoreLock", "true");
  }

  public static String ownClassPath() {
    return System.getProperty(CLASS_PATH);
  }

  /** The benchmarks on the class path, sorted by name. */
  public List<BenchmarkListEntry> benchmarks() {
    List<BenchmarkListEntry> all = new ArrayList<>();
    try {
      for (URL list :
          Collections.list(loader.getResources(BenchmarkList.BENCHMARK_LIST.substring(1)))) {
        try (InputStream in = list.openStream()) {
          all.addAll(BenchmarkList.readBenchmarkList(in));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    all.sort(Comparator.comparing(BenchmarkListEntry::getUsername));
    return all;
  }

  /** Runs a row. A benchmark that throws is an attempt with an error, not an exception. */
  public Attempt run(Row row, List<String> options, List<String> jvmFlags) {
    try {
      Path scratch = Files.createTempDirectory("dualflow-jmh");
      try {
        Path log = scratch.resolve("log");
        Path results = scratch.resolve("results.json");
        List<String> arguments = arguments(row, options, jvmFlags);
        arguments.addAll(
            List.of(
                "-foe", "true", "-rf", "json", "-rff", results.toString(), "-o", log.toString()));
        Throwable failure = invoke(arguments);
        String printed =
            Files.exists(log) ? new String(Files.readAllBytes(log), StandardCharsets.UTF_8) : "";
        List<Score> scores = failure == null ? JmhJson.read(results) : List.of();
        return new Attempt(scores, scores.isEmpty() ? cause(printed, failure) : null, printed);
      } finally {
        Disk.deleteFolder(scratch);
      }
    } catch (IOException e) {
      throw BadInputException.of(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  private List<String> arguments(Row row, List<String> options, List<String> jvmFlags) {
    BenchmarkListEntry declared =
        benchmarks().stream()
            .filter(entry -> entry.getUsername().equals(row.benchmark()))
            .findFirst()
            .orElseThrow(() -> new BadInputException("there is no benchmark " + row.benchmark()));
    List<String> arguments = RowArguments.of(row, declared, options, jvmFlags);
    if (!arguments.contains(profiler)) {
      arguments.addAll(List.of("-prof", profiler));
    }
    return arguments;
  }

  private @Nullable Throwable invoke(List<String> arguments) {
    String own = ownClassPath();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    // JMH gives its forks the class path that this property names.
    System.setProperty(CLASS_PATH, classPath);
    Thread.currentThread().setContextClassLoader(loader);
    try {
      Object options =
          twin(CommandLineOptions.class)
              .getConstructor(String[].class)
              .newInstance((Object) arguments.toArray(String[]::new));
      Object runner = twin(Runner.class).getConstructor(twin(Options.class)).newInstance(options);
      twin(Runner.class).getMethod("run").invoke(runner);
      return null;
    } catch (ReflectiveOperationException e) {
      return Objects.requireNonNullElse(e.getCause(), e);
    } finally {
      System.setProperty(CLASS_PATH, own);
      Thread.currentThread().setContextClassLoader(context);
    }
  }

  private Class<?> twin(Class<?> ours) throws ClassNotFoundException {
    return loader.loadClass(ours.getName());
  }

  private static String cause(String log, @Nullable Throwable failure) {
    if (failure == null) {
      return JmhLog.cause(log, "JMH gave no result");
    }
    // Under -v SILENT the log is empty. JMH carries the fork's exception as a suppressed one.
    Throwable[] inFork = Objects.requireNonNullElse(failure.getCause(), failure).getSuppressed();
    Throwable first = inFork.length > 0 ? inFork[0] : failure;
    return JmhLog.cause(log, Objects.requireNonNullElse(first.getMessage(), first.toString()));
  }

  @Override
  public void close() {
    try {
      loader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
