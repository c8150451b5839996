package io.dualflow.jmh.harness.jmhjson;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises what JMH writes when it is not asked for JSON. None of it has each fork's score. */
final class OtherFormats {
  private static final int LINES_SEARCHED = 10_000;

  private record Format(String name, Pattern mark) {
    Format(String name, String mark) {
      this(name, Pattern.compile(mark));
    }
  }

  private static final List<Format> FORMATS =
      List.of(
          new Format("CSV", "Benchmark\"?,\"?Mode"),
          new Format("SCSV", "Benchmark\"?;\"?Mode"),
          new Format("LaTeX", "\\\\texttt\\{Benchmark}|\\\\begin\\{tabular}\\{r\\|"),
          new Format(
              "text",
              "\\bMode\\s++(Thr\\s++)?(Cnt|Samples|Count)\\s|# (JMH |VM invoker|Run progress)"));

  private OtherFormats() {}

  /** A complaint, as {@code line: cause}; null if the text is in none of these formats. */
  static @Nullable String complaint(String text) {
    List<String> lines = text.lines().limit(LINES_SEARCHED).toList();
    for (int line = 0; line < lines.size(); line++) {
      for (Format format : FORMATS) {
        if (format.mark().matcher(lines.get(line)).find()) {
          return (line + 1)
              + ": this is JMH's "
              + format.name()
              + " output, not its JSON; run JMH with -rf json -rff FILE, and give that file";
        }
      }
    }
    return null;
  }
}
