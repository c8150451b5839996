package io.dualflow.jmh.harness.compare;

import io.dualflow.jmh.harness.jmhjson.Score;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The results that one file has for one key. They are apart if their traits differ. */
record Variants(List<RowScores> sides) {
  static final Variants NONE = new Variants(List.of());

  /** Results with the same traits have their forks pooled. */
  static Variants of(List<Score> scores) {
    Map<List<String>, RowScores> sides = new LinkedHashMap<>();
    for (Score score : scores) {
      sides
          .computeIfAbsent(traits(score), key -> new RowScores(new ArrayList<>()))
          .scores()
          .add(score);
    }
    return new Variants(List.copyOf(sides.values()));
  }

  private static List<String> traits(Score score) {
    return Stream.concat(
            score.setup().flags().stream(),
            Stream.of(
                score.jvm(),
                "batch size " + score.setup().batchSize(),
                "unit " + score.setup().unit().measure()))
        .toList();
  }

  /** The traits of a side that not all the others have; empty if it is alone. */
  String nameOf(RowScores side) {
    if (sides.size() < 2) {
      return "";
    }
    Function<RowScores, List<String>> own =
        each ->
            traits(each.first()).stream()
                .filter(trait -> !sides.stream().allMatch(s -> traits(s.first()).contains(trait)))
                .toList();
    // Flags can also differ only in their order, or in how often they are given.
    boolean telling = sides.stream().map(own).distinct().count() == sides.size();
    List<String> words = telling ? own.apply(side) : side.setup().flags();
    String name = String.join(" ", words).strip();
    return name.isEmpty() ? "plain" : name;
  }

  /** Pairs the most alike sides first, and equally alike ones in the order of their files. */
  List<Match> matchWith(Variants next, RowKey key) {
    record Couple(RowScores old, RowScores now, long distance) {}
    List<Couple> couples = new ArrayList<>();
    for (RowScores old : sides) {
      next.sides.forEach(now -> couples.add(new Couple(old, now, distance(old, now))));
    }
    couples.sort(Comparator.comparingLong(Couple::distance));
    List<RowScores> after = new ArrayList<>(next.sides);
    IdentityHashMap<RowScores, RowScores> partners = new IdentityHashMap<>();
    for (Couple couple : couples) {
      if (!partners.containsKey(couple.old()) && after.remove(couple.now())) {
        partners.put(couple.old(), couple.now());
      }
    }
    List<Match> matches = new ArrayList<>();
    for (RowScores old : sides) {
      RowScores now = partners.get(old);
      String name = now == null || next.sides.size() < 2 ? nameOf(old) : next.nameOf(now);
      matches.add(new Match(key.as(name), old, now));
    }
    after.forEach(now -> matches.add(new Match(key.as(next.nameOf(now)), null, now)));
    return matches;
  }

  private static long distance(RowScores one, RowScores other) {
    List<String> a = traits(one.first());
    List<String> b = traits(other.first());
    return a.equals(b) ? 0 : 1L + Match.without(a, b).size() + Match.without(b, a).size();
  }
}
