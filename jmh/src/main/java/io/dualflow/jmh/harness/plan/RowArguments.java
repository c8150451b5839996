package io.dualflow.jmh.harness.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.util.Optional;

/** Turns a run's options into JMH's arguments for one row. */
public final class RowArguments {
  /**
   * These would let a fork solve more than once, or divide its time, so a cold row never gets them.
   */
  static final Set<String> WARMING =
      Set.of("-wi", "-w", "-wbs", "-wm", "-opi", "-i", "-r", "-bs", "-bm", "-t", "-tg");

  private static final String PREPEND = "-jvmArgsPrepend";
  private static final String MIDDLE = "-jvmArgs";
  private static final String APPEND = "-jvmArgsAppend";

  /** Their presence also keeps JMH from handing this JVM's own flags to the forks. */
  private static final List<String> PLAIN_TEXT =
      List.of("-Dfile.encoding=UTF-8", "-Duser.language=en");

  private RowArguments() {}

  static boolean isCold(Row row) {
    return row.benchmark().endsWith(".jmh.suite.MethodBenchmark.cold");
  }

  /**
   * JMH lets an option replace the flags of an annotation. Here the user's stand beside them.
   *
   * @param jvmFlags the harness's flags for this row, which the user's {@code -jvmArgs} follow
   */
  public static List<String> of(
      Row row, BenchmarkListEntry declared, List<String> options, List<String> jvmFlags) {
    List<JmhOption> all = new ArrayList<>();
    row.params().forEach((name, value) -> all.add(new JmhOption("-p", name + "=" + value)));
    all.addAll(withoutFlags(row, options));
    CommandLineOptions user = JmhOptions.parse(options);
    all.addAll(each(PREPEND, flags(user.getJvmArgsPrepend()), flags(declared.getJvmArgsPrepend())));
    all.addAll(
        each(MIDDLE, PLAIN_TEXT, flags(declared.getJvmArgs()), jvmFlags, flags(user.getJvmArgs())));
    all.addAll(each(APPEND, flags(declared.getJvmArgsAppend()), flags(user.getJvmArgsAppend())));
    List<String> arguments = new ArrayList<>(List.of("^" + Pattern.quote(row.benchmark()) + "$"));
    arguments.addAll(JmhOption.words(all));
    return arguments;
  }

  /** How these options change what the row's time means. */
  public static List<String> notes(Row row, List<String> options) {
    CommandLineOptions taken = JmhOptions.parse(JmhOption.words(withoutFlags(row, options)));
    List<String> notes = new ArrayList<>();
    if (taken.getForkCount().orElse(1) == 0) {
      notes.add("not forked (-f 0): it shared a JVM, and ran without the recorded flags");
    }
    int operations = taken.getOperationsPerInvocation().orElse(1);
    if (operations != 1) {
      notes.add("the time is that of a call divided by " + operations + " (-opi)");
    }
    return notes;
  }

  /** The options that a row takes, apart from those that give JVM flags. */
  static List<JmhOption> withoutFlags(Row row, List<String> options) {
    return JmhOption.in(options).stream()
        .filter(option -> !Set.of(PREPEND, MIDDLE, APPEND).contains(option.name()))
        .filter(option -> !(isCold(row) && WARMING.contains(option.name())))
        .toList();
  }

  /** The harness's flags with those that the options add, in the order in which a fork has them. */
  public static List<String> forkFlags(List<String> options, List<String> harness) {
    CommandLineOptions user = JmhOptions.parse(options);
    return Stream.of(
            flags(user.getJvmArgsPrepend()),
            harness,
            flags(user.getJvmArgs()),
            flags(user.getJvmArgsAppend()))
        .flatMap(List::stream)
        .toList();
  }

  private static List<String> flags(Optional<Collection<String>> flags) {
    return List.copyOf(flags.orElse(List.of()));
  }

  @SafeVarargs
  private static List<JmhOption> each(String name, List<String>... groups) {
    List<String> flags = new ArrayList<>();
    for (List<String> group : groups) {
      flags.addAll(group);
    }
    // JMH splits a lone value at spaces outside quotes, but not one of several.
    String quote = flags.size() == 1 ? "\"" : "";
    return flags.stream().map(flag -> new JmhOption(name, quote + flag + quote)).toList();
  }
}
