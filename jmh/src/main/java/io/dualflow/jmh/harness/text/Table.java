package io.dualflow.jmh.harness.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text, printed in aligned columns, or as Markdown, CSV or LaTeX. */
public final class Table {
  private static final Pattern NUMERIC = Pattern.compile("[-+±<>]? ?\\d.*|");

  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();

  public Table(List<String> header) {
    this.header = header;
  }

  public Table(String... header) {
    this(List.of(header));
  }

  public void add(List<String> cells) {
    // Cells may come from files, whose control characters must not reach a terminal.
    rows.add(cells.stream().map(cell -> cell.replaceAll("\\p{Cc}", " ")).toList());
  }

  public void add(String... cells) {
    add(List.of(cells));
  }

  /** The columns that have something in them. */
  private int[] usedColumns() {
    return IntStream.range(0, header.size())
        .filter(
            column -> rows.isEmpty() || rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
        .toArray();
  }

  private boolean isNumeric(int column) {
    return rows.stream().allMatch(row -> NUMERIC.matcher(row.get(column)).matches());
  }

  public String toText() {
    List<List<String>> all = new ArrayList<>(List.of(header));
    all.addAll(rows);
    List<StringBuilder> lines = Stream.generate(StringBuilder::new).limit(all.size()).toList();
    for (int column : usedColumns()) {
      int width = all.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
      boolean right = isNumeric(column);
      for (int row = 0; row < all.size(); row++) {
        String cell = all.get(row).get(column);
        String padding = " ".repeat(width - cell.length());
        lines.get(row).append(right ? padding + cell : cell + padding).append("  ");
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  public String toMarkdown() {
    int[] columns = usedColumns();
    StringBuilder text = new StringBuilder(markdownRow(header, columns));
    for (int column : columns) {
      text.append(isNumeric(column) ? "|---:" : "|---");
    }
    text.append("|\n");
    rows.forEach(row -> text.append(markdownRow(row, columns)));
    return text.toString();
  }

  private static String markdownRow(List<String> cells, int[] columns) {
    return Arrays.stream(columns)
        .mapToObj(column -> Escapes.markdown(cells.get(column)))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  /** Keeps every column, so that programs find the same ones in each run. */
  public String toCsv() {
    return Stream.concat(Stream.of(header), rows.stream())
        .map(row -> row.stream().map(Escapes::csv).collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  /** A {@code longtable} with the rules of {@code booktabs}. */
  public String toLatex(String caption) {
    int[] columns = usedColumns();
    StringBuilder text = new StringBuilder("\\begin{longtable}{");
    for (int column : columns) {
      text.append(isNumeric(column) ? 'r' : 'l');
    }
    text.append("}\n\\caption{").append(Escapes.latex(caption)).append("}\\\\\n\\toprule\n");
    text.append(latexRow(header, columns)).append("\\midrule\n\\endhead\n");
    rows.forEach(row -> text.append(latexRow(row, columns)));
    return text.append("\\bottomrule\n\\end{longtable}\n").toString();
  }

  private static String latexRow(List<String> cells, int[] columns) {
    return Arrays.stream(columns)
        .mapToObj(column -> Escapes.latex(cells.get(column)))
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }
}
