package io.dualflow.jmh.harness.plan;

import io.dualflow.jmh.harness.io.BadInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.profile.ProfilerFactory;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.ProfilerConfig;

/**
 * The options after {@code --}. Patterns, {@code -e} and {@code -p} shape the plan. Any other goes
 * to JMH with the rows, is left out with a notice, or is refused if no row could run with it.
 */
public final class JmhOptions {
  private static final Set<String> FOR_THE_PLAN = Set.of("-p", "-e");
  private static final Set<String> LISTINGS = Set.of("-l", "-lp", "-lprof", "-lrf", "-h");
  private static final String PLAIN_JMH = "; for plain JMH, use java -jar on the benchmarks jar";

  private static final Set<String> JVM_FLAGS =
      Set.of("-jvmArgsPrepend", "-jvmArgs", "-jvmArgsAppend");

  /** These would let a fork call its benchmark more than once, or divide its time. */
  static final Set<String> WARMING =
      Set.of("-wi", "-w", "-wbs", "-wm", "-opi", "-i", "-r", "-bs", "-bm", "-t", "-tg");

  private final CommandLineOptions parsed;
  private final List<JmhOption> given;

  public JmhOptions(List<String> arguments) {
    this(arguments, true);
  }

  /** Options for the JMH of another jar, which alone knows the profilers that it has. */
  public static JmhOptions forAnotherJar(List<String> arguments) {
    return new JmhOptions(arguments, false);
  }

  private JmhOptions(List<String> arguments, boolean ownJar) {
    parsed = parse(arguments);
    given = JmhOption.in(arguments);
    for (JmhOption option : given) {
      if (Set.of("-rf", "-rff", "-o").contains(option.name())) {
        throw refusal(
            option.name(),
            "bench writes jmh.json and jmh.log to its run folder, and gate has --format"
                + PLAIN_JMH);
      }
      // Other spellings of these have always let the rows run.
      if (LISTINGS.contains(option.name()) && arguments.contains(option.name())) {
        throw refusal(option.name(), "it runs nothing" + PLAIN_JMH);
      }
    }
    checkPatterns();
    if (ownJar) {
      checkProfilers();
    }
  }

  static CommandLineOptions parse(List<String> arguments) {
    try {
      return new CommandLineOptions(arguments.toArray(String[]::new));
    } catch (CommandLineOptionException e) {
      throw new BadInputException("JMH refuses its options: " + e.getMessage(), e);
    }
  }

  /** Why an option is left out; null if it is not. */
  private @Nullable String reasonToIgnore(JmhOption option) {
    return switch (option.name()) {
      case "-foe" -> "a row that throws always fails, with exit code 1, and the others still run";
      case "-wmb" -> "each row runs alone";
      case "-p" ->
          values(parameterOf(option)).isEmpty() ? option.value() + " gives no value" : null;
      default -> LISTINGS.contains(option.name()) ? "it only lists" + PLAIN_JMH : null;
    };
  }

  /** A sentence for each option that is left out, or that changes what a time means. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    for (JmhOption option : given) {
      String reason = reasonToIgnore(option);
      if (reason != null) {
        notices.add("JMH's " + option.name() + " is ignored: " + reason);
      } else if (option.name().equals("-opi")) {
        notices.add("JMH's -opi counts each call as " + option.value() + " operation(s)");
      }
    }
    if (isUnforked()) {
      notices.add("with -f 0 the rows share one JVM: they warm each other, and lack their flags");
    }
    return notices;
  }

  public boolean isUnforked() {
    return parsed.getForkCount().orElse(1) == 0;
  }

  private void checkPatterns() {
    try {
      Stream.concat(parsed.getIncludes().stream(), parsed.getExcludes().stream())
          .forEach(Pattern::compile);
    } catch (PatternSyntaxException e) {
      throw new BadInputException(
          "the pattern \"" + e.getPattern() + "\" is no regular expression: " + e.getDescription(),
          e);
    }
  }

  private void checkProfilers() {
    Set<String> seen = new HashSet<>();
    for (ProfilerConfig profiler : parsed.getProfilers()) {
      if (!seen.add(profiler.getKlass())) {
        throw refusal("-prof", profiler.getKlass() + " is named twice");
      }
      try {
        ProfilerFactory.getProfilerOrException(profiler);
      } catch (ProfilerException e) {
        String reason =
            e.getCause() instanceof ClassNotFoundException
                ? "there is no such profiler"
                : e.getMessage();
        throw new BadInputException("JMH refuses -prof " + profiler.getKlass() + ": " + reason, e);
      }
    }
  }

  /** Whether the patterns select a benchmark. */
  public boolean selects(String benchmark) {
    Predicate<String> found = pattern -> Pattern.compile(pattern).matcher(benchmark).find();
    return (parsed.getIncludes().isEmpty() || parsed.getIncludes().stream().anyMatch(found))
        && parsed.getExcludes().stream().noneMatch(found);
  }

  /**
   * The place of the first pattern that selects a benchmark, so that rivals keep a user's order.
   */
  public int placeOf(String benchmark) {
    return (int)
        parsed.getIncludes().stream()
            .takeWhile(pattern -> !Pattern.compile(pattern).matcher(benchmark).find())
            .count();
  }

  /** Whether a pattern or a {@code -p} asks for certain rows; {@code -e} only drops some. */
  public boolean choosesRows() {
    return !parsed.getIncludes().isEmpty() || !parameters().isEmpty();
  }

  /** The values that {@code -p} gives a parameter; empty if it gives none. */
  public List<String> values(String parameter) {
    return List.copyOf(parsed.getParameter(parameter).orElse(List.of()));
  }

  /** The parameters that {@code -p} names. */
  public List<String> parameters() {
    return given.stream()
        .filter(option -> option.name().equals("-p"))
        .map(JmhOptions::parameterOf)
        .toList();
  }

  private static String parameterOf(JmhOption option) {
    return option.value().split("=", 2)[0];
  }

  /** The names of the options given, each once. */
  List<String> names() {
    return given.stream().map(JmhOption::name).distinct().toList();
  }

  public static BadInputException refusal(String option, String reason) {
    return new BadInputException("JMH's " + option + " does not apply here: " + reason);
  }

  public Options parsed() {
    return parsed;
  }

  /** The options that a row takes. A cold one takes none that would warm it. */
  public JmhOptions forRow(Row row, Conventions conventions) {
    return conventions.isCold(row)
        ? forAnotherJar(
            JmhOption.words(kept().filter(one -> !WARMING.contains(one.name())).toList()))
        : this;
  }

  /** The short names of the modes that {@code -bm} gives; empty if it gives none. */
  List<String> modes() {
    Collection<Mode> chosen = parsed.getBenchModes();
    return Stream.of(Mode.values())
        .filter(mode -> mode != Mode.All && (chosen.contains(mode) || chosen.contains(Mode.All)))
        .map(Mode::shortLabel)
        .toList();
  }

  /** How these options change what a row's time means. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (isUnforked()) {
      notes.add("not forked (-f 0): it shared a JVM, and ran without the recorded flags");
    }
    int operations = parsed.getOperationsPerInvocation().orElse(1);
    if (operations != 1) {
      notes.add("the time is that of a call divided by " + operations + " (-opi)");
    }
    return notes;
  }

  /** JMH lets an option replace the flags of an annotation. Here the user's stand around them. */
  public List<String> forkFlags(List<String> own) {
    return Stream.of(
            parsed.getJvmArgsPrepend().orElse(List.of()),
            own,
            parsed.getJvmArgs().orElse(List.of()),
            parsed.getJvmArgsAppend().orElse(List.of()))
        .flatMap(Collection::stream)
        .toList();
  }

  /**
   * The options for a fork's JMH, without JVM flags, and with {@code overrides} in place of theirs.
   */
  public List<String> forFork(List<String> overrides) {
    List<JmhOption> all = new ArrayList<>(JmhOption.in(overrides));
    List<String> overridden = all.stream().map(JmhOption::name).toList();
    kept()
        .filter(option -> !JVM_FLAGS.contains(option.name()) && !overridden.contains(option.name()))
        .forEach(all::add);
    return JmhOption.words(all);
  }

  /** Those of some options that the user has not given. */
  public List<String> notGiven(List<String> options) {
    return JmhOption.words(
        JmhOption.in(options).stream().filter(option -> !names().contains(option.name())).toList());
  }

  /** The options that reach JMH, as a run folder records them. */
  public List<String> words() {
    return JmhOption.words(kept().toList());
  }

  private Stream<JmhOption> kept() {
    return given.stream()
        .filter(option -> !FOR_THE_PLAN.contains(option.name()) && reasonToIgnore(option) == null);
  }
}
