package io.dualflow.jmh.harness.compare;

import io.dualflow.jmh.harness.jmhjson.Setup;
import io.dualflow.jmh.harness.plan.Row;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row, with its results on the sides that have it. */
record Match(RowKey key, @Nullable RowScores base, @Nullable RowScores next) {

  /** All rows of either side, the base's first. */
  static List<Match> all(Results base, Results next) {
    return all(base, next, row -> {});
  }

  /** {@code untold} gets the rows that are left out since they may be members or counters. */
  static List<Match> all(Results base, Results next, Consumer<Row> untold) {
    Map<RowKey, Variants> before = base.variants();
    Map<RowKey, Variants> after = next.variants();
    Set<RowKey> keys = new LinkedHashSet<>(before.keySet());
    keys.addAll(after.keySet());
    List<Match> matches = new ArrayList<>();
    for (RowKey key : keys) {
      matches.addAll(
          before
              .getOrDefault(key, Variants.NONE)
              .matchWith(after.getOrDefault(key, Variants.NONE), key));
    }
    List<Match> kept = new ArrayList<>();
    for (Match match : matches) {
      boolean idle =
          match.key().isMember() && match.sides().allMatch(side -> side.forkMeans().isEmpty());
      boolean counter = match.isCounter(match.base == null ? before : after);
      if (!idle && !counter) {
        kept.add(match);
      } else if (idle != counter) {
        // With both, it is zero on one side and no part of the score on the other: a counter.
        untold.accept(match.key.row());
      }
    }
    return kept;
  }

  private Stream<RowScores> sides() {
    return Stream.concat(Stream.ofNullable(base), Stream.ofNullable(next));
  }

  /** What either side could not tell about this row's members. */
  List<String> doubts() {
    return sides()
        .map(side -> side.setup().doubt())
        .filter(doubt -> !doubt.isEmpty() && !key.isMember())
        .distinct()
        .toList();
  }

  /** A secondary result that both sides have, but that passes for a member on only one. */
  private boolean isCounter(Map<RowKey, Variants> lacking) {
    if (!key.isMember() || lacking.containsKey(key.as(""))) {
      return false;
    }
    String[] names = key.row().benchmark().split(":", 2);
    RowKey group = new RowKey(new Row(names[0], key.row().params()), key.mode(), key.threads(), "");
    return lacking.getOrDefault(group, Variants.NONE).sides().stream()
        .anyMatch(side -> side.first().secondary().containsKey(names[1]));
  }

  /** Names the unknown unit, with its file and line, if the other side has another; else null. */
  @Nullable String unitConflict() {
    if (base == null
        || next == null
        || base.setup().unit().measure().equals(next.setup().unit().measure())) {
      return null;
    }
    boolean baseIsOdd = !base.setup().unit().isTimed();
    Setup odd = (baseIsOdd ? base : next).setup();
    Setup other = (baseIsOdd ? next : base).setup();
    return "%s: the unit \"%s\" cannot be converted to the other side's \"%s\""
        .formatted(odd.place(), odd.unit().name(), other.unit().name());
  }

  /** How the JVM flags differ; empty if they do not. */
  String flagsDifference() {
    if (base == null || next == null || base.setup().flags().equals(next.setup().flags())) {
      return "";
    }
    List<String> dropped = without(base.setup().flags(), next.setup().flags());
    List<String> added = without(next.setup().flags(), base.setup().flags());
    List<String> parts = new ArrayList<>();
    if (!dropped.isEmpty()) {
      parts.add("only the base has " + String.join(" ", dropped));
    }
    if (!added.isEmpty()) {
      parts.add("only the new side has " + String.join(" ", added));
    }
    return "the JVM flags differ"
        + (parts.isEmpty() ? " in their order" : ": " + String.join(", and ", parts));
  }

  /** A sentence for each setting that both sides state, and that differs. */
  List<String> differences() {
    List<String> differences = new ArrayList<>();
    if (!flagsDifference().isEmpty()) {
      differences.add(flagsDifference());
    }
    if (base != null && next != null) {
      differences.addAll(differences(base.setup().settings(), next.setup().settings()));
    }
    return differences;
  }

  static List<String> differences(Map<String, String> before, Map<String, String> after) {
    List<String> differences = new ArrayList<>();
    before.forEach(
        (name, value) -> {
          if (!after.getOrDefault(name, value).equals(value)) {
            differences.add(name + " differs: " + value + " against " + after.get(name));
          }
        });
    return differences;
  }

  static List<String> without(List<String> words, List<String> others) {
    return words.stream().filter(word -> !others.contains(word)).toList();
  }
}
