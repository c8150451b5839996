package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.store.Merge;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.study.experiment.RaceTables;
import io.dualflow.jmh.study.experiment.Reproduction;
import io.dualflow.jmh.study.experiment.TitledTable;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Joins the run folders of all shards into one.",
    footer = {"%nExample:", "  dualflow merge runs/shard-* --out runs/whole"})
final class MergeCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "DIR", description = "The shards' folders.")
  private List<Path> folders;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write.")
  private Path out = Path.of("");

  @Override
  public Integer call() {
    RunFolder merged = Merge.of(folders, this::warning);
    if (RunFolder.exists(out) || Files.exists(out.resolve(RunFolder.SCORES))) {
      throw new InputException(out + ": holds a run already; name another folder");
    }
    merged.save(out);
    List<TitledTable> sheets =
        isRace(merged) ? new RaceTables(merged).sheets() : Reproduction.sheets(merged);
    if (sheets.isEmpty()) {
      printScores(merged);
    }
    publish(sheets, out);
    return merged.failures().isEmpty() ? Main.OK : Main.REGRESSION;
  }

  /** Only {@code race} draws an order. */
  private static boolean isRace(RunFolder run) {
    return run.scores().stream()
        .anyMatch(score -> score.secondary().containsKey(FindingKeys.ORDER_SEED));
  }
}
