package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.Shard;
import io.dualflow.jmh.harness.store.Environment;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.store.Rivalry;
import io.dualflow.jmh.harness.store.RunRecorder;
import io.dualflow.jmh.study.input.Inputs;
import io.dualflow.jmh.study.input.OwnForks;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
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
      description = "Runs the i-th of n even parts of the rows, with rivals together; see merge.")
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
  RunRecorder open(
      List<Row> plan,
      @Nullable Rivalry rivalry,
      JmhOptions options,
      Environment environment,
      Map<String, String> checksums) {
    Manifest manifest =
        new Manifest(
            Manifest.FORMAT_VERSION,
            created,
            environment,
            Shard.parse(shard).toString(),
            options.words(),
            checksums,
            plan,
            rivalry,
            List.of());
    return new RunRecorder(folder(), manifest, resume);
  }

  /** The same for rows of dualflow's own, on its own JVM. */
  RunRecorder open(
      List<Row> plan, @Nullable Rivalry rivalry, List<String> jmhOptions, Inputs inputs) {
    JmhOptions options = new JmhOptions(jmhOptions);
    return open(plan, rivalry, options, OwnForks.environment(options), inputs.checksums(plan));
  }
}
