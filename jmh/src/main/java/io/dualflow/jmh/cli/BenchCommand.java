package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.fork.SteadyWarmUp;
import io.dualflow.jmh.harness.launch.Jmh;
import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Planner;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.store.Bench;
import io.dualflow.jmh.harness.store.Merge;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.peer.CommandWords;
import io.dualflow.jmh.peer.OwnProcess;
import io.dualflow.jmh.study.profile.FlameProfiler;
import io.dualflow.jmh.study.profile.Sampler;
import io.dualflow.jmh.study.quick.QuickFindings;
import io.dualflow.jmh.study.quick.QuickRows;
import io.dualflow.jmh.suite.Findings;
import io.dualflow.oracle.registry.UnknownNameException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    sortOptions = false,
    description = "Runs JMH suites, prints their scores with ratios, and writes a run folder.",
    footer = {
      "%nExamples:",
      "  dualflow bench --quick",
      "  dualflow bench oracle --data instances --instance planar1000 --threads 1,2",
      "  dualflow bench method --instance planar:400 --method al --set cuts=50,500 -- -f 5"
    })
final class BenchCommand extends Subcommand {
  private static final List<String> QUICK = List.of("-f", "1", "-w", "300ms", "-r", "150ms");

  /**
   * Short warm-up iterations, which a profiler repeats until the fork is steady, or up to a cap.
   */
  private static final List<String> QUICK_AND_STEADY =
      List.of("-f", "1", "-w", "50ms", "-r", "150ms");

  private static final List<String> TOUR =
      List.of("-f", "1", "-w", "50ms", "-r", "100ms", "-i", "3");

  /** Followed by the cap in seconds. */
  private static final String UNTIL_STEADY = SteadyWarmUp.class.getName() + ":";

  private static final String SAMPLED =
      Merge.SAMPLED + ", with " + String.join(" ", Sampler.JVM_FLAGS);

  @Mixin private Selection selection;

  @Option(
      names = "--quick",
      description =
          "One short fork a row, on small instances, and then a few findings. With no choice of"
              + " rows, a tour of about a minute. Enough to look, not to compare.")
  private boolean quick;

  @Mixin private RunOptions output;

  @Option(
      names = "--flame",
      description = "Writes a flame graph for each row to flames/ in the run folder.")
  private boolean flame;

  @Override
  public Integer call() throws IOException {
    Path folder = output.folder();
    Selection.Choice choice = selection.resolve(command, this::notice);
    boolean isTour = quick && !selection.choosesRows(command, choice);
    try (Jmh jmh = new Jmh(Jmh.ownClassPath(), Findings.class.getName())) {
      List<Row> plan = selection.rows(choice, jmh.benchmarks(), defaults(isTour));
      choice.planner().check(jmh.benchmarks(), plan, UnknownNameException::new);
      plan.forEach(row -> Selection.checkNames(row.params()));
      List<String> options = options(choice.jmhOptions(), isTour);
      Bench bench =
          output.open(
              plan, options, choice.inputs(), flame ? List.of(SAMPLED) : List.of(), this::progress);
      if (flame) {
        Files.createDirectories(folder.resolve("flames"));
      }
      RunFolder run =
          bench.complete(
              row ->
                  jmh.run(
                      row,
                      withFlame(options, folder, row),
                      withSampling(choice.inputs().flags(row))));
      printScores(run);
      progress("wrote " + folder);
      if (quick) {
        printFindings(run, folder);
      }
      return run.failures().isEmpty() ? Main.OK : Main.REGRESSION;
    }
  }

  private List<String> options(JmhOptions user, boolean isTour) {
    if (!quick || user.fixesWarmUp()) {
      return user.over(quick ? QUICK : List.of());
    }
    List<String> options = new ArrayList<>(List.of("-prof", UNTIL_STEADY + (isTour ? "1.5" : "5")));
    options.addAll(user.over(isTour ? TOUR : QUICK_AND_STEADY));
    return options;
  }

  private Planner.Defaults defaults(boolean isTour) {
    if (!quick) {
      return (benchmark, parameter, declared) -> declared;
    }
    return isTour ? QuickRows::tour : QuickRows::small;
  }

  private void printFindings(RunFolder run, Path folder) {
    String program =
        Files.isRegularFile(Path.of("dualflow"))
            ? "./dualflow"
            : System.getProperty(OwnProcess.LAUNCHER_PROPERTY, "dualflow");
    List<String> report =
        List.of(program, "report", folder.toString(), "--out", folder + "/report.html");
    print("\n" + QuickFindings.render(run.scores(), run.manifest().environment().vectorBits()));
    print("For charts: " + CommandWords.join(report) + "\n");
  }

  private List<String> withSampling(List<String> flags) {
    return flame ? Stream.concat(Sampler.JVM_FLAGS.stream(), flags.stream()).toList() : flags;
  }

  private List<String> withFlame(List<String> options, Path folder, Row row) {
    List<String> all = new ArrayList<>(options);
    if (flame) {
      Path file =
          folder.resolve("flames").resolve(row.toString().replaceAll("[^\\w.=-]+", "_") + ".html");
      all.addAll(List.of("-prof", FlameProfiler.class.getName() + ":" + file));
    }
    return all;
  }
}
