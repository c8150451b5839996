package io.dualflow.solver.instance;

import io.dualflow.solver.internal.format.stp.StpReader;
import io.dualflow.solver.internal.format.stp.TreeText;
import io.dualflow.solver.internal.format.text.FileNames;
import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.internal.format.text.OutputFile;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.SteinerProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reads Steiner problems in STP and {@code .gr} format, and writes trees. */
public final class SteinerFiles {
  /** A title may stand above the first keyword. */
  private static final int LINES_TO_RECOGNIZE = 10;

  private SteinerFiles() {}

  /** Whether the file's content is that of a Steiner problem. */
  public static boolean recognizes(Path file) {
    try (Lines lines = new Lines(file)) {
      for (int i = 0; i < LINES_TO_RECOGNIZE && lines.next(); i++) {
        if (StpReader.recognizes(lines)) {
          return true;
        }
      }
      return false;
    }
  }

  /**
   * Reads either format, which is recognized by content.
   *
   * @param notices is told of each thing that was dropped or assumed
   * @throws InputException naming the file, the line and the cause
   */
  public static SteinerProblem read(Path file, Consumer<String> notices) {
    try (Lines lines = new Lines(file)) {
      return new StpReader(lines).read(FileNames.instanceName(file), notices);
    }
  }

  /** Writes {@code VALUE cost}, and then {@code u v} for each edge. */
  public static void writeTree(Path file, List<SteinerProblem.Edge> tree, double cost) {
    OutputFile.write(file, TreeText.of(tree, cost));
  }
}
