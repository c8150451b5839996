package io.dualflow.jmh.peer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Splits a command into words by a shell's rules for quotes and backslashes, and by no others. */
public final class CommandWords {
  private static final char UNQUOTED = 0;

  private CommandWords() {}

  /** Throws {@link IllegalArgumentException} if a quote is left open. */
  public static List<String> split(String command) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = UNQUOTED;
    int next = 0;
    while (next < command.length()) {
      char letter = command.charAt(next++);
      boolean separates = quote == UNQUOTED && Character.isWhitespace(letter);
      if (separates) {
        if (inWord) {
          words.add(word.toString());
        }
        word.setLength(0);
      } else if (letter == '\\'
          && next < command.length()
          && escapes(quote, command.charAt(next))) {
        word.append(command.charAt(next++));
      } else if (quote == UNQUOTED && (letter == '\'' || letter == '"')) {
        quote = letter;
      } else if (quote != UNQUOTED && letter == quote) {
        quote = UNQUOTED;
      } else {
        word.append(letter);
      }
      inWord = !separates;
    }
    if (quote != UNQUOTED) {
      throw new IllegalArgumentException("its quote " + quote + " is never closed");
    }
    if (inWord) {
      words.add(word.toString());
    }
    return words;
  }

  /** A line that a shell splits into these words. */
  public static String join(List<String> words) {
    return words.stream()
        .map(word -> word.matches("[\\w./:=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  private static boolean escapes(char quote, char following) {
    return quote == UNQUOTED || (quote == '"' && "\"\\$`".indexOf(following) >= 0);
  }
}
