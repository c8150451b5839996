package io.dualflow.jmh.harness.store;

import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.plan.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Records a shard's rows in a run folder, and saves it as they end, so that a kill loses little.
 */
public final class RunRecorder {
  private static final String LOG = "jmh.log";

  private final Path folder;
  private final Environment here;
  private RunFolder run;

  /** Starts a folder, or with {@code resume} takes up the one that is there. */
  public RunRecorder(Path folder, Manifest manifest, boolean resume) {
    this.folder = folder;
    here = manifest.environment();
    run = new RunFolder(manifest, List.of());
    if (RunFolder.exists(folder) && resume) {
      run = RunFolder.open(folder).succeeded();
      String conflict =
          manifest.shard().equals(run.manifest().shard())
              ? run.manifest().conflictWith(manifest)
              : "the shard differs";
      if (conflict != null) {
        throw new BadInputException(
            folder + ": cannot resume, since this is not the same run: " + conflict);
      }
    } else if (RunFolder.exists(folder)
        || (!resume && Files.exists(folder.resolve(RunFolder.SCORES)))) {
      throw new BadInputException(
          folder + ": holds a run already; complete it with --resume, or name another folder");
    }
    run.save(folder);
  }

  /** The run as it has been saved. */
  public RunFolder run() {
    return run;
  }

  /**
   * Saves rows that have ended. Rivals are saved together, since their ratios refer to each other.
   */
  public void record(Map<Row, Attempt> attempts) {
    attempts.forEach(
        (row, attempt) -> {
          appendToLog(attempt.log());
          Map<String, Double> findings = new TreeMap<>();
          attempt.scores().forEach(score -> findings.putAll(score.secondary()));
          findings.values().removeIf(value -> !Double.isFinite(value));
          List<String> notes = new ArrayList<>(FindingKeys.notes(findings));
          notes.addAll(attempt.notes());
          Manifest.Ended ended =
              new Manifest.Ended(row, attempt.error(), findings, notes, attempt.pairings());
          run =
              run.plus(
                  run.manifest().shard(),
                  List.of(ended.from(here, run.manifest().environment())),
                  attempt.scores());
        });
    run.save(folder);
  }

  private void appendToLog(String text) {
    try {
      Files.writeString(
          folder.resolve(LOG), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw BadInputException.of(folder.resolve(LOG), e);
    }
  }
}
