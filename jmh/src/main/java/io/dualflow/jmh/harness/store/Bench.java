package io.dualflow.jmh.harness.store;

import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.launch.Jmh;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.RowArguments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs a shard's rows into a run folder, and saves it after each, so that a kill loses one row. */
public final class Bench {
  private static final String LOG = "jmh.log";

  private final Path folder;
  private final Consumer<String> progress;
  private final Environment here;
  private final Function<Map<String, Double>, List<String>> notes;
  private RunFolder run;

  /**
   * Starts a folder, or with {@code resume} takes up the one that is there.
   *
   * @param notes gives a row's notes from its findings
   */
  public Bench(
      Path folder,
      Manifest manifest,
      boolean resume,
      Function<Map<String, Double>, List<String>> notes,
      Consumer<String> progress) {
    this.folder = folder;
    this.progress = progress;
    this.notes = notes;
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

  /** The rows that {@link #complete} will ask for, in its order. */
  public List<Row> pending() {
    return run.pending();
  }

  public RunFolder complete(Function<Row, Jmh.Attempt> runner) {
    List<Row> pending = run.pending();
    int total = run.manifest().rows().size() + pending.size();
    for (Row row : pending) {
      progress.accept("[" + (run.manifest().rows().size() + 1) + "/" + total + "] " + row);
      Jmh.Attempt attempt = runner.apply(row);
      appendToLog(attempt.log());
      Map<String, Double> findings = new TreeMap<>();
      attempt.scores().forEach(score -> findings.putAll(score.secondary()));
      findings.values().removeIf(value -> !Double.isFinite(value));
      List<String> marks = new ArrayList<>(notes.apply(findings));
      marks.addAll(RowArguments.notes(row, run.manifest().jmhOptions()));
      Manifest.Ended ended = new Manifest.Ended(row, attempt.error(), findings, marks, List.of());
      run =
          run.plus(
              run.manifest().shard(),
              List.of(ended.from(here, run.manifest().environment())),
              attempt.scores());
      run.save(folder);
    }
    return run;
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
