package io.dualflow.jmh.harness.fork;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.BenchmarkListEntry;

/**
 * What a benchmark's annotations say, in one of its modes.
 *
 * @param mode JMH's short name, such as {@code avgt}
 */
public record Declaration(
    String name,
    String mode,
    Map<String, List<String>> params,
    List<String> jvmArgsPrepend,
    List<String> jvmArgs,
    List<String> jvmArgsAppend)
    implements Serializable {

  /** One for each mode that the entry stands for. */
  public static Stream<Declaration> of(BenchmarkListEntry entry) {
    Map<String, List<String>> params = new TreeMap<>();
    entry.getParams().orElse(Map.of()).forEach((name, all) -> params.put(name, List.of(all)));
    return Stream.of(Mode.values())
        .filter(
            mode -> mode != Mode.All && (entry.getMode() == mode || entry.getMode() == Mode.All))
        .map(
            mode ->
                new Declaration(
                    entry.getUsername(),
                    mode.shortLabel(),
                    params,
                    List.copyOf(entry.getJvmArgsPrepend().orElse(List.of())),
                    List.copyOf(entry.getJvmArgs().orElse(List.of())),
                    List.copyOf(entry.getJvmArgsAppend().orElse(List.of()))));
  }
}
