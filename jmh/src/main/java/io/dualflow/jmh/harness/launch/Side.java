package io.dualflow.jmh.harness.launch;

import io.dualflow.jmh.harness.fork.Declaration;
import io.dualflow.jmh.harness.fork.Schedule;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * One party to a comparison: a row of a build, with all that its forks are started with.
 *
 * @param options JMH's options for this row
 * @param ownFlags JVM flags beside those of the annotations, the user and the build's JVM
 * @param profilers classes to run in the forks, if the build has them
 * @param isKnownSteady whether the project knows that the row's time stays as it is once it is
 *     steady
 */
public record Side(
    Build build,
    Subject subject,
    JmhOptions options,
    List<String> ownFlags,
    List<String> profilers,
    boolean isKnownSteady) {

  public Declaration declared() {
    String name = subject.row().benchmark();
    return build.benchmarks().stream()
        .filter(benchmark -> benchmark.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new BadInputException("there is no benchmark " + name));
  }

  /** The JVM flags in the order in which a fork has them. */
  public List<String> flags() {
    List<String> own =
        Stream.of(declared().jvmFlags(), ownFlags, Jvm.userFlags()).flatMap(List::stream).toList();
    return Stream.concat(options.forkFlags(own).stream(), build.jvm().flags().stream()).toList();
  }

  /** This side with one more profiler among its options, and the JVM flags that it needs. */
  public Side withProfiler(String profiler, List<String> flags) {
    List<String> words = new ArrayList<>(options.words());
    words.addAll(List.of("-prof", profiler));
    return new Side(
        build,
        subject,
        JmhOptions.forAnotherJar(words),
        Stream.concat(flags.stream(), ownFlags.stream()).toList(),
        profilers,
        isKnownSteady);
  }

  /** A row of any project, started as it is declared. */
  public static Side of(Build build, Subject subject, JmhOptions options) {
    return new Side(build, subject, options, List.of(), List.of(), false);
  }

  /** The warm-up that the options ask for, which may be nothing. */
  public Schedule askedWarmup() {
    return Schedule.of(options.parsed().getWarmupIterations(), options.parsed().getWarmupTime());
  }

  public Schedule askedMeasurement() {
    return Schedule.of(
        options.parsed().getMeasurementIterations(), options.parsed().getMeasurementTime());
  }

  /** The warm-up that plain JMH would run. */
  public Schedule plainWarmup() {
    return askedWarmup()
        .orElse(declared().warmup())
        .orElse(
            subject.isSingleShot()
                ? new Schedule(Defaults.WARMUP_ITERATIONS_SINGLESHOT, 0)
                : new Schedule(Defaults.WARMUP_ITERATIONS, nanos(Defaults.WARMUP_TIME)));
  }

  public Schedule plainMeasurement() {
    return askedMeasurement()
        .orElse(declared().measurement())
        .orElse(
            subject.isSingleShot()
                ? new Schedule(Defaults.MEASUREMENT_ITERATIONS_SINGLESHOT, 0)
                : new Schedule(Defaults.MEASUREMENT_ITERATIONS, nanos(Defaults.MEASUREMENT_TIME)));
  }

  public int plainForks() {
    return Math.max(1, options.parsed().getForkCount().orElse(declared().forks()));
  }

  public int batchSize() {
    return options.parsed().getMeasurementBatchSize().orElse(declared().batchSize());
  }

  /** The timeout of the options or the annotations; 0 if neither has one. */
  public long timeoutNanos() {
    return nanos(
        options.parsed().getTimeout().orElse(TimeValue.nanoseconds(declared().timeoutNanos())));
  }

  private static long nanos(TimeValue time) {
    return time.convertTo(TimeUnit.NANOSECONDS);
  }

  /** The parameters that the benchmark declares. The row may have one more, which names its JVM. */
  Map<String, String> declaredParams() {
    Map<String, String> params = new TreeMap<>(subject.row().params());
    params.keySet().retainAll(declared().params().keySet());
    return params;
  }
}
