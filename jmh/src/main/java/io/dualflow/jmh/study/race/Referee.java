package io.dualflow.jmh.study.race;

import io.dualflow.jmh.harness.process.ProcessRun;
import io.dualflow.jmh.peer.Task;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Problem;
import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.verify.Verification;
import java.nio.file.Files;
import java.util.List;

/** Rules on each run of one problem, in the same way for every contestant. */
public final class Referee {
  private static final int SHOWN_FAILURES = 3;
  private static final int SHOWN_LINES = 5;

  private final TreeJudge trees;

  public Referee(Task.Terms terms) {
    trees = new TreeJudge(terms);
  }

  /** A failure is worded to follow the contestant's name. */
  public Ruling rule(Problem problem, Task task, ProcessRun run) {
    if (run.timedOut()) {
      return Ruling.UNFINISHED;
    }
    if (!Files.isRegularFile(task.answer())) {
      return Ruling.refusal("wrote no " + (task.isTree() ? "tree" : "flows") + "; it " + end(run));
    }
    Ruling ruling = judge(problem, task);
    if (run.exitCode() == 0) {
      return ruling;
    }
    return ruling.failing((ruling.failure() == null ? "" : ruling.failure() + "; it ") + end(run));
  }

  private Ruling judge(Problem problem, Task task) {
    try {
      return problem instanceof SteinerProblem steiner
          ? trees.judge(steiner, task.answer())
          : FlowJudge.judge((FlowProblem) problem, task.answer(), task.terms().gap());
    } catch (InputException e) {
      String cause = String.valueOf(e.getMessage()).replace(task.folder() + "/", "");
      return Ruling.refusal("wrote an answer that cannot be read: " + cause);
    }
  }

  private static String end(ProcessRun run) {
    List<String> lines = run.lastLines().lines().filter(line -> !line.isBlank()).toList();
    String last =
        String.join(" | ", lines.subList(Math.max(0, lines.size() - SHOWN_LINES), lines.size()));
    return "ended with exit code "
        + run.exitCode()
        + (last.isEmpty()
            ? ", and printed nothing"
            : ", and last printed: " + last.replaceAll("[\\p{Cc} ]+", " "));
  }

  static String firstFailures(Verification found) {
    return String.join("; ", found.failures().stream().limit(SHOWN_FAILURES).toList());
  }
}
