package io.dualflow.jmh.harness.fork;

import java.io.Serializable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * What a benchmark's annotations say, in one of its modes.
 *
 * @param mode JMH's short name, such as {@code avgt}
 * @param threadGroups how many methods of a {@code @Group} work at once
 * @param timeoutNanos 0 if none is declared
 * @param hasIterationFixtures whether a fixture of one of its states runs at each iteration
 */
public record Declaration(
    String name,
    String mode,
    Map<String, List<String>> params,
    List<String> jvmFlags,
    int forks,
    Schedule warmup,
    Schedule measurement,
    int batchSize,
    int threadGroups,
    long timeoutNanos,
    boolean hasIterationFixtures)
    implements Serializable {

  /** One for each mode that the entry stands for. */
  static Stream<Declaration> of(BenchmarkListEntry entry) {
    Map<String, List<String>> params = new TreeMap<>();
    entry.getParams().orElse(Map.of()).forEach((name, all) -> params.put(name, List.of(all)));
    List<String> flags =
        Stream.of(entry.getJvmArgsPrepend(), entry.getJvmArgs(), entry.getJvmArgsAppend())
            .flatMap(some -> some.orElse(List.of()).stream())
            .toList();
    boolean fixtures = hasIterationFixtures(entry);
    return Stream.of(Mode.values())
        .filter(
            mode -> mode != Mode.All && (entry.getMode() == mode || entry.getMode() == Mode.All))
        .map(
            mode ->
                new Declaration(
                    entry.getUsername(),
                    mode.shortLabel(),
                    params,
                    flags,
                    entry.getForks().orElse(Defaults.MEASUREMENT_FORKS),
                    Schedule.of(entry.getWarmupIterations(), entry.getWarmupTime()),
                    Schedule.of(entry.getMeasurementIterations(), entry.getMeasurementTime()),
                    entry.getMeasurementBatchSize().orElse(1),
                    entry.getThreadGroups().length,
                    entry.getTimeout().orElse(TimeValue.NONE).convertTo(TimeUnit.NANOSECONDS),
                    fixtures));
  }

  /** JMH's generated class has a method that returns each state that the benchmark needs. */
  private static boolean hasIterationFixtures(BenchmarkListEntry entry) {
    String target = entry.generatedTarget();
    try {
      Class<?> generated =
          Class.forName(
              target.substring(0, target.lastIndexOf('.')),
              false,
              Declaration.class.getClassLoader());
      return Stream.of(generated.getDeclaredMethods())
          .filter(method -> method.getName().startsWith("_jmh_tryInit"))
          .flatMap(
              method ->
                  Stream.<Class<?>>iterate(
                      method.getReturnType(), Objects::nonNull, Class::getSuperclass))
          .flatMap(state -> Stream.of(state.getDeclaredMethods()))
          .anyMatch(Declaration::isIterationFixture);
    } catch (ClassNotFoundException | LinkageError onlyTheForkCanLoadIt) {
      // Whole iterations are slower to measure, and right for any benchmark.
      return true;
    }
  }

  private static boolean isIterationFixture(Method method) {
    Setup setUp = method.getAnnotation(Setup.class);
    TearDown tearDown = method.getAnnotation(TearDown.class);
    return (setUp != null && setUp.value() == Level.Iteration)
        || (tearDown != null && tearDown.value() == Level.Iteration);
  }
}
