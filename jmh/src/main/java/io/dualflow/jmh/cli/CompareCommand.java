package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.compare.Comparison;
import io.dualflow.jmh.harness.compare.Results;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    sortOptions = false,
    description = "Compares two runs. A ratio is new time over base time, so above 1 is slower.",
    footer = {
      "%nExamples:",
      "  dualflow compare runs/before runs/after",
      "  dualflow compare old.json new.json --format markdown",
      "  dualflow compare old.json new.json --fail-above 1.5"
    })
final class CompareCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "BASE",
      description = "A run folder, or a JMH JSON file from any project.")
  private Path base;

  @Parameters(index = "1", paramLabel = "NEW", description = "Another.")
  private Path next;

  @Mixin private VerdictOptions verdicts;

  @Option(
      names = "--fail-above",
      paramLabel = "RATIO",
      description = "A row past this ratio is slower, whatever the number of forks.")
  private double failAbove = Double.POSITIVE_INFINITY;

  @Override
  public Integer call() {
    Rule rule = verdicts.rule(failAbove);
    Results before = Results.open(base, List.of(), OwnSuites.CONVENTIONS);
    Results after = Results.open(next, before.scores(), OwnSuites.CONVENTIONS);
    // The base's code page was a guess, which the new side can correct. A pipe reads only once.
    if (!before.notices().isEmpty() && Files.isRegularFile(base)) {
      before = Results.open(base, after.scores(), OwnSuites.CONVENTIONS);
    }
    String conflict = Comparison.unitConflict(before, after);
    if (conflict != null) {
      throw new InputException(conflict);
    }
    Comparison comparison = Comparison.of(before, after, rule);
    if (comparison.changes().stream().allMatch(change -> change.verdict() == Verdict.NEW)) {
      throw new InputException(base + ": has no results, so there is nothing to compare");
    }
    return verdicts.report(comparison, this);
  }
}
