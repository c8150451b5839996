package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.report.NamedRun;
import io.dualflow.jmh.harness.report.Page;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.study.report.OwnVocabulary;
import io.dualflow.solver.internal.format.text.OutputFile;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    sortOptions = false,
    description = "Draws runs as charts, in one HTML file that needs no network.",
    footer = {
      "%nExamples:",
      "  dualflow report results --out report.html",
      "  dualflow report runs/before runs/after other-project.json --out report.html"
    })
final class ReportCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "Run folders, folders of them, or JMH JSON files from any project.")
  private List<Path> paths;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The page to write.")
  private Path out = Path.of("");

  @Option(
      names = "--threshold",
      paramLabel = "T",
      description = "For the verdicts, as in compare. Default: 0.05.")
  private double threshold = 0.05;

  @Override
  public Integer call() {
    OutputFile.checkWritable(out);
    if (out.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      throw new InputException(
          out + ": the page is HTML, and might replace results; name it *.html");
    }
    Rule rule = new Rule(threshold);
    List<NamedRun> runs = NamedRun.openAll(paths, OwnSuites.CONVENTIONS);
    OutputFile.write(out, Page.of(runs, rule, OwnVocabulary.load()));
    progress("wrote " + out);
    return Main.OK;
  }
}
