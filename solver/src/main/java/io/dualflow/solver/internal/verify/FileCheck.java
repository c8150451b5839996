package io.dualflow.solver.internal.verify;

import io.dualflow.solver.internal.format.answer.FlowRows;
import io.dualflow.solver.internal.format.answer.PathRows;
import io.dualflow.solver.internal.format.answer.Rounding;
import io.dualflow.solver.problem.FlowProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes one answer of a flows file, a paths file or both, and notes where they fail on the way. */
public final class FileCheck {
  private final FlowProblem problem;
  private final OptionalDouble tolerance;
  private final Consumer<String> notices;
  private final Audit audit;

  /** A {@code tolerance} replaces the rounding that the files' digits show. */
  public FileCheck(
      FlowProblem problem, OptionalDouble tolerance, Consumer<String> notices, Audit audit) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.notices = notices;
    this.audit = audit;
  }

  public FlowAnswer readFlows(Path file) {
    FlowRows table = FlowRows.read(file, notices);
    return new RowMatcher(problem, table, chosen(table.rounding()), notices).match(audit);
  }

  /** The paths must add up to the {@code stated} flows, if there are any. */
  public FlowAnswer readPaths(Path file, @Nullable FlowAnswer stated) {
    PathCheck check = new PathCheck(problem, file, audit);
    List<LinkFlows> classes = check.finish(chosen(PathRows.read(file, check, notices)));
    LinkFlows total = LinkFlows.sum(classes);
    if (stated == null) {
      return new FlowAnswer(total, classes, new double[0]);
    }
    FlowCheck.compare(problem, total, "its paths", stated.total, "", audit);
    for (int k = 0; k < stated.classes.size() && classes.size() > 1; k++) {
      FlowCheck.compare(
          problem,
          classes.get(k),
          "its paths",
          stated.classes.get(k),
          Names.prefix(problem, k),
          audit);
    }
    boolean needsSplit = stated.classes.isEmpty() && classes.size() > 1;
    return needsSplit ? new FlowAnswer(total, classes, stated.prices) : stated;
  }

  private Rounding chosen(Rounding shown) {
    return tolerance.isPresent() ? Rounding.upTo(tolerance.getAsDouble()) : shown;
  }
}
