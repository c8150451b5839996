package io.dualflow.oracle.registry;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Guesses which name was meant. */
public final class Suggestions {
  private Suggestions() {}

  /** {@code did you mean NAME? }, or nothing if no name is within a few slips. */
  public static String among(String typed, Collection<String> names) {
    String wanted = typed.toLowerCase(Locale.ROOT);
    ToIntFunction<String> slips = name -> distance(wanted, name.toLowerCase(Locale.ROOT));
    return names.stream()
        .min(Comparator.comparingInt(slips))
        .filter(name -> slips.applyAsInt(name) <= 1 + typed.length() / 4)
        .map(name -> "did you mean " + name + "? ")
        .orElse("");
  }

  /** Levenshtein's distance, a row at a time. */
  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
