package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.Forks;
import io.dualflow.jmh.fixture.VectorProbe;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.Shard;
import io.dualflow.jmh.harness.store.Bench;
import io.dualflow.jmh.harness.store.Environment;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.study.input.Inputs;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that writes a run folder. */
final class RunOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder. Default: runs/DATE-TIME.")
  private @Nullable Path out;

  @Option(
      names = "--shard",
      paramLabel = "i/n",
      description = "Runs the i-th of n even parts of the rows; see merge.")
  private String shard = "1/1";

  @Option(
      names = "--resume",
      description = "Runs only the rows that the folder of --out lacks, or that failed.")
  private boolean resume;

  private final String created = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();

  /** Also checks these options, so call it before any long work. */
  Path folder() {
    if (resume && out == null) {
      throw new InputException("--resume needs --out, with the folder to complete");
    }
    String part = Shard.parse(shard).toString();
    String suffix = part.equals("1/1") ? "" : "-" + part.replace("/", "of");
    return out != null ? out : Path.of("runs", created.replace(":", "") + suffix);
  }

  /** Starts the folder, or takes it up again. */
  Bench open(List<Row> plan, List<String> jmhOptions, Inputs inputs, Consumer<String> progress) {
    return open(plan, jmhOptions, inputs, List.of(), progress);
  }

  /** Every row that runs from here on gets {@code notes}. */
  Bench open(
      List<Row> plan,
      List<String> jmhOptions,
      Inputs inputs,
      List<String> notes,
      Consumer<String> progress) {
    Manifest manifest =
        new Manifest(
            Manifest.FORMAT_VERSION,
            created,
            Environment.ofForks(
                jmhOptions, List.of(Forks.VECTOR_MODULE, Forks.UNCHECKED_LOADS), VectorProbe.class),
            Shard.parse(shard).toString(),
            jmhOptions,
            inputs.checksums(plan),
            plan,
            null,
            List.of());
    return new Bench(
        folder(),
        manifest,
        resume,
        findings -> Stream.concat(FindingKeys.notes(findings).stream(), notes.stream()).toList(),
        progress);
  }
}
