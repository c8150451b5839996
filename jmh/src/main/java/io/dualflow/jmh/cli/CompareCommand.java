package io.dualflow.jmh.cli;

import io.dualflow.jmh.compare.Comparison;
import io.dualflow.jmh.compare.Results;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    sortOptions = false,
    description = "Compares two runs. A ratio is new time over base time, so above 1 is slower.",
    footer = {
      "%nExamples:",
      "  dualflow compare runs/before runs/after",
      "  dualflow compare old.json new.json --format markdown"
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

  @Override
  public Integer call() {
    return verdicts.report(
        Comparison.of(Results.open(base), Results.open(next), verdicts.rule()), this);
  }
}
