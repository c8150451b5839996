package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.launch.Jvm;
import io.dualflow.jmh.harness.plan.Conventions;
import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Rivals;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.peer.CommandWords;
import io.dualflow.oracle.registry.UnknownNameException;
import io.dualflow.solver.problem.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code bench} that say what the rivals differ in. */
final class RivalOptions {
  @Option(
      names = "--versus",
      paramLabel = "PARAM",
      description =
          "The rivals differ in this parameter alone. Default: in anything but their input; in"
              + " another project, they are the benchmarks of a class at equal parameters.")
  private @Nullable String versus;

  @Option(
      names = "--jvm",
      paramLabel = "'NAME=[JAVA] FLAGS'",
      description =
          "Runs each row on this JVM, with these flags. Repeat it, and the JVMs are the rivals."
              + " JAVA is a launcher or a JDK's folder; default: dualflow's own.")
  private List<String> jvms = new ArrayList<>();

  /** The JVMs in the order given, or else ours, which has no name. */
  List<Jvm> jvms(JmhOptions options) {
    if (!jvms.isEmpty() && (options.isUnforked() || options.parsed().getJvm().hasValue())) {
      throw new InputException("--jvm starts the forks itself; leave out JMH's -jvm and -f 0");
    }
    List<Jvm> parsed = jvms.stream().map(RivalOptions::parse).toList();
    if (parsed.stream().map(Jvm::name).distinct().count() < parsed.size()) {
      throw new InputException("two of the JVMs have the same name; give each --jvm its own");
    }
    return parsed.isEmpty() ? List.of(Jvm.current()) : parsed;
  }

  private static Jvm parse(String text) {
    String[] parts = text.split("=", 2);
    String usage = "--jvm is \"" + text + "\"; ";
    if (parts.length < 2 || !parts[0].matches("[^-\\s][^\\s]*")) {
      throw new InputException(
          usage + "it must read NAME=[JAVA] FLAGS, such as 'avx2=-XX:UseAVX=2' or 'plain='");
    }
    try {
      return Jvm.of(parts[0], CommandWords.split(parts[1]));
    } catch (IllegalArgumentException e) {
      throw new InputException(usage + e.getMessage());
    }
  }

  /** Each row once for each named JVM. */
  List<Row> onEach(List<Jvm> named, List<Row> rows) {
    if (jvms.isEmpty()) {
      return rows;
    }
    if (rows.stream().anyMatch(row -> row.params().containsKey(Rivals.JVM))) {
      throw new InputException("--jvm cannot name its JVMs, since a benchmark has a parameter jvm");
    }
    return rows.stream()
        .flatMap(row -> named.stream().map(jvm -> row.with(Rivals.JVM, jvm.name())))
        .toList();
  }

  Rivals rivals(List<Row> rows, Conventions conventions) {
    List<String> names = new ArrayList<>(jvms.size() > 1 ? List.of(Rivals.JVM) : List.of());
    if (versus != null) {
      Set<String> known = new TreeSet<>();
      rows.forEach(row -> known.addAll(row.params().keySet()));
      if (!known.contains(versus)) {
        throw new UnknownNameException("parameter", versus, known);
      }
      if (conventions.inputs().contains(versus)) {
        throw new InputException(
            "--versus " + versus + ": rows on different inputs are never set against each other");
      }
      names.add(versus);
    }
    return new Rivals(conventions, names);
  }
}
