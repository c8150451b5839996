package io.dualflow.jmh.harness.text;

import java.util.regex.Pattern;

/** Keeps text from a file from being taken for markup, a command or a formula. */
public final class Escapes {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  private Escapes() {}

  /** Also keeps it from becoming a link or a mention in a pull request. */
  public static String markdown(String text) {
    return text.replaceAll("[\\\\|*_`\\[\\]~]", "\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace("@", "&#64;");
  }

  public static String latex(String text) {
    StringBuilder escaped = new StringBuilder();
    for (char c : text.replaceAll("\\p{Cc}", " ").toCharArray()) {
      escaped.append(
          switch (c) {
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + c;
            // At the start of a row, these would be read as an argument of the line break before.
            case '[', '*' -> "{" + c + "}";
            default -> String.valueOf(c);
          });
    }
    return escaped.toString();
  }

  /** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
  public static String csv(String text) {
    boolean formula = text.matches("(?s)\\s*[-+=@].*") && !NUMBER.matcher(text).matches();
    String cell = formula ? "'" + text : text;
    return cell.matches("(?s).*[\",;\\r\\n\\t].*") ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }
}
