package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.compare.Comparison;
import io.dualflow.jmh.harness.compare.ComparisonFormat;
import io.dualflow.jmh.harness.stats.Rule;
import picocli.CommandLine.Option;

/** The options that {@code compare} and {@code gate} share. */
final class VerdictOptions {
  @Option(
      names = "--threshold",
      paramLabel = "T",
      description = "The smallest change that matters, as a fraction. Default: 0.05.")
  private double threshold = 0.05;

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "table, markdown, json or junit. Default: table.")
  private ComparisonFormat format = ComparisonFormat.TABLE;

  @Option(names = "--json", description = "The same as --format json.")
  private boolean json;

  Rule rule() {
    return new Rule(threshold);
  }

  Rule rule(double failAbove) {
    return new Rule(threshold, failAbove);
  }

  /** Prints the comparison, and returns the exit code. */
  int report(Comparison comparison, Subcommand command) {
    comparison.warnings().forEach(command::warning);
    command.print((json ? ComparisonFormat.JSON : format).render(comparison));
    return comparison.hasAlarm() ? Main.REGRESSION : Main.OK;
  }
}
