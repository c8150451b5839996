package io.dualflow.solver.internal.verify;

import io.dualflow.solver.internal.format.answer.FlowRows;
import io.dualflow.solver.internal.format.answer.PathRows;
import io.dualflow.solver.internal.format.answer.Rounding;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.FlowProblem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes one answer of a flows file, a paths file or both, and checks it. */
public final class FileCheck {
  private final FlowProblem problem;
  private final OptionalDouble tolerance;
  private final Consumer<String> notices;
  private final Audit audit;

  /** Notices that matter only if the answer fails. */
  private final List<String> hints = new ArrayList<>();

  /** A {@code tolerance} replaces the rounding that the files' digits show. */
  public FileCheck(
      FlowProblem problem, OptionalDouble tolerance, Consumer<String> notices, Audit audit) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.notices = notices;
    this.audit = audit;
  }

  /**
   * The paths must add up to the flows, if both are given.
   *
   * @throws IllegalArgumentException if both are null
   */
  public void run(@Nullable Path flows, @Nullable Path paths) {
    FlowRows table = flows == null ? null : FlowRows.read(flows, notices);
    List<LinkFlows> loads = paths == null ? List.of() : readPaths(paths);
    FlowAnswer answer;
    if (table != null) {
      Rounding rounding = chosen(table.file(), table.rounding());
      FlowAnswer stated = new RowMatcher(problem, table, rounding, loads, notices).match(audit);
      answer = loads.isEmpty() ? stated : join(stated, loads);
    } else if (!loads.isEmpty()) {
      answer = new FlowAnswer(LinkFlows.sum(loads), loads, new double[0]);
    } else {
      throw new IllegalArgumentException("give a file of flows, of paths, or both");
    }
    new FlowCheck(problem, answer, audit).run();
    if (!audit.passed() && !audit.provesInfeasible) {
      hints.forEach(notices);
    }
  }

  private List<LinkFlows> readPaths(Path file) {
    PathCheck check = new PathCheck(problem, file, audit);
    return check.finish(chosen(file, PathRows.read(file, check, notices)));
  }

  private FlowAnswer join(FlowAnswer stated, List<LinkFlows> classes) {
    LinkFlows total = LinkFlows.sum(classes);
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

  private Rounding chosen(Path file, Rounding shown) {
    if (tolerance.isPresent()) {
      return Rounding.upTo(tolerance.getAsDouble());
    }
    if (shown.isLimited() && shown.most() > 0) {
      hints.add(
          file
              + ": its flows are short enough to be exact; if they were rounded, give --tolerance "
              + Numbers.brief(shown.absolute()));
    }
    return shown;
  }
}
