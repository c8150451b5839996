package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.text.Escapes;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.solver.internal.format.text.OutputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A table with its title and notes.
 *
 * @param name its files' name, without the extension
 */
public record TitledTable(String name, String title, Table table, List<String> notes) {
  private static final String FOLDER = "tables";

  public String toText() {
    return title + "\n" + table.toText() + notesAs(note -> note + "\n") + "\n";
  }

  /** Writes CSV, Markdown and LaTeX into a run folder. */
  public void save(Path run) {
    Path folder = run.resolve(FOLDER);
    Disk.createFolder(folder);
    OutputFile.write(folder.resolve(name + ".csv"), table.toCsv());
    OutputFile.write(
        folder.resolve(name + ".md"),
        "# "
            + Escapes.markdown(title)
            + "\n\n"
            + table.toMarkdown()
            + notesAs(note -> "\n" + Escapes.markdown(note) + "\n"));
    OutputFile.write(
        folder.resolve(name + ".tex"),
        "% Needs the packages booktabs and longtable.\n"
            + table.toLatex(title)
            + notesAs(note -> "\n\\noindent " + Escapes.latex(note) + "\n"));
  }

  private String notesAs(UnaryOperator<String> format) {
    return notes.stream().map(format).collect(Collectors.joining());
  }
}
