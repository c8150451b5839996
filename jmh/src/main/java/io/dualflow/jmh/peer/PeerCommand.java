package io.dualflow.jmh.peer;

import io.dualflow.jmh.harness.process.Programs;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A user's {@code NAME=COMMAND}. The command is split into words first, and each placeholder is
 * then filled in once, so whatever a file's name holds stays text within its word.
 */
public final class PeerCommand implements Contestant {
  private static final List<String> PLACEHOLDERS =
      List.of("net", "trips", "instance", "gap", "threads", "flows", "tree");

  /** A doubled pair of braces, which stands for a single one, or a placeholder. */
  private static final Pattern BRACES =
      Pattern.compile("\\{(\\{[\\w-]+})}|(?<!\\$)\\{([A-Za-z][\\w-]*)}");

  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}_.+ -]*");

  private final String name;
  private final Path program;
  private final List<String> arguments;
  private final Set<String> used = new LinkedHashSet<>();

  /** Throws {@link InputException} for all that is wrong whatever the instance. */
  public PeerCommand(String spec) {
    String[] parts = spec.split("=", 2);
    name = parts[0].strip();
    if (parts.length < 2 || !NAME.matcher(name).matches()) {
      throw new InputException(
          "--peer is \""
              + spec
              + "\"; it must read NAME=COMMAND, with a name of letters, digits and _ . + -");
    }
    List<String> words;
    try {
      words = CommandWords.split(parts[1]);
    } catch (IllegalArgumentException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
    if (words.isEmpty()) {
      throw refusal("the command is empty");
    }
    arguments = words.subList(1, words.size());
    arguments.forEach(word -> BRACES.matcher(word).results().forEach(this::note));
    if (!used.contains("flows") && !used.contains("tree")) {
      throw refusal("the command needs {flows} or {tree}, the file to write its answer to");
    }
    String first = words.get(0);
    program =
        Programs.find(first)
            .orElseThrow(
                () ->
                    refusal(
                        first
                            + " is no program that can be run"
                            + (first.contains("/") ? "" : "; it is not on the PATH")));
  }

  private void note(MatchResult braces) {
    String placeholder = braces.group(2);
    if (placeholder == null) {
      return;
    }
    if (!PLACEHOLDERS.contains(placeholder)) {
      throw refusal(
          braces.group()
              + " is no placeholder; there are {"
              + String.join("} {", PLACEHOLDERS)
              + "}, and {"
              + braces.group()
              + "} gives the text itself");
    }
    used.add(placeholder);
  }

  private InputException refusal(String cause) {
    return new InputException("--peer " + name + ": " + cause);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void checkSuits(String instance, boolean isTree) {
    for (String placeholder : isTree ? List.of("net", "trips", "flows") : List.of("tree")) {
      if (used.contains(placeholder)) {
        throw refusal(
            instance
                + " cannot fill {"
                + placeholder
                + (isTree
                    ? "}: it is a Steiner problem, which has {instance} and {tree}"
                    : "}: it is a network, whose answer is {flows}"));
      }
    }
  }

  @Override
  public boolean readsTntp() {
    return used.contains("net") || used.contains("trips");
  }

  @Override
  public List<String> prepare(Task task) {
    Map<String, String> values =
        Map.of(
            "net", task.net().toString(),
            "trips", task.trips().toString(),
            "instance", task.instance().toString(),
            "gap", Numbers.brief(task.terms().gap()),
            "threads", Integer.toString(task.terms().threads()),
            "flows", task.answer().toString(),
            "tree", task.answer().toString());
    List<String> command = new ArrayList<>(List.of(program.toString()));
    for (String word : arguments) {
      command.add(BRACES.matcher(word).replaceAll(braces -> filling(braces, values)));
    }
    return command;
  }

  private static String filling(MatchResult braces, Map<String, String> values) {
    return Matcher.quoteReplacement(
        braces.group(2) == null ? braces.group(1) : values.getOrDefault(braces.group(2), ""));
  }
}
