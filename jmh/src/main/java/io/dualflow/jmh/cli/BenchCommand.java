package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.VectorProbe;
import io.dualflow.jmh.harness.bench.Bench;
import io.dualflow.jmh.harness.bench.Effort;
import io.dualflow.jmh.harness.bench.InLockstep;
import io.dualflow.jmh.harness.bench.Measuring;
import io.dualflow.jmh.harness.bench.OneByOne;
import io.dualflow.jmh.harness.bench.RivalTables;
import io.dualflow.jmh.harness.compare.Results;
import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.launch.Build;
import io.dualflow.jmh.harness.launch.ClassPaths;
import io.dualflow.jmh.harness.launch.ForkProbe;
import io.dualflow.jmh.harness.launch.Jvm;
import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.lockstep.Budget;
import io.dualflow.jmh.harness.lockstep.Lockstep;
import io.dualflow.jmh.harness.plan.Conventions;
import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Planner;
import io.dualflow.jmh.harness.plan.Rivals;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.store.Environment;
import io.dualflow.jmh.harness.store.Merge;
import io.dualflow.jmh.harness.store.Rivalry;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.harness.store.RunRecorder;
import io.dualflow.jmh.peer.CommandWords;
import io.dualflow.jmh.peer.OwnProcess;
import io.dualflow.jmh.study.profile.FlameProfiler;
import io.dualflow.jmh.study.profile.Sampler;
import io.dualflow.jmh.study.quick.QuickFindings;
import io.dualflow.jmh.study.quick.QuickRows;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    sortOptions = false,
    description =
        "Measures rival benchmarks in turns, prints their ratios, and writes a run folder.",
    footer = {
      "%nExamples:",
      "  dualflow bench --quick",
      "  dualflow bench path --instance planar:1000 -- -p variant=dijkstra,l2que",
      "  dualflow bench method --instance planar:400 --method al --set cuts=50,500 -- -e cold",
      "  dualflow bench oracle --oracle batch --jvm '256=-XX:UseAVX=2' --jvm '512='",
      "  dualflow bench --jar target/benchmarks.jar --versus algorithm -- Sort"
    })
final class BenchCommand extends Subcommand {
  private static final double QUICK_WARMUP_SECONDS = 12;

  /** Unforked rows cannot warm until they are steady, so a quick run shortens their iterations. */
  private static final List<String> QUICK_UNFORKED = List.of("-w", "300ms", "-r", "150ms");

  private static final String SAMPLED =
      Merge.SAMPLED + ", with " + String.join(" ", Sampler.JVM_FLAGS);

  @Mixin private Selection selection;

  @Option(names = "--jar", paramLabel = "JAR", description = "Runs another project's JMH jar.")
  private @Nullable Path jar;

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description = "The same for jars and folders that hold benchmarks and JMH, joined by ':'.")
  private @Nullable String classPath;

  @Mixin private RivalOptions rivalOptions;

  @Option(
      names = "--precision",
      paramLabel = "P",
      description = "Adds rounds until each ratio is within this fraction. Default: 0.02.")
  private @Nullable Double precision;

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description =
          "The most time for all rounds; every row still gets one. Default: "
              + Effort.SECONDS_PER_ROW
              + " a row, or three rounds if they take longer.")
  private double budget = Double.NaN;

  @Option(
      names = "--unpaired",
      description =
          "Runs the rows one after the other, with the forks and iterations of plain JMH.")
  private boolean unpaired;

  @Option(
      names = "--quick",
      description =
          "One round, on small instances, and then a few findings. With no choice of rows, a tour"
              + " of about a minute. Enough to look, not to compare.")
  private boolean quick;

  @Mixin private RunOptions output;

  @Option(
      names = "--flame",
      description = "Writes a flame graph for each row to flames/ in the run folder.")
  private boolean flame;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Override
  public Integer call() {
    Path folder = output.folder();
    BenchProject project = project();
    JmhOptions options = project.planner().options();
    Effort effort = effort(options);
    boolean paired = !unpaired && !options.isUnforked();
    List<Jvm> jvms = rivalOptions.jvms(options);
    Map<Jvm, ForkProbe> probes = new LinkedHashMap<>();
    jvms.forEach(
        jvm ->
            probes.put(jvm, ForkProbe.of(jvm, options, project.sharedFlags(), VectorProbe.class)));
    RunFolder run;
    try (Cleanup cleanup = new Cleanup();
        BenchProgress progress = benchProgress()) {
      Map<String, Build> builds = new HashMap<>();
      jvms.forEach(
          jvm ->
              builds.put(jvm.name(), new Build(project.classPath(), Path.of("."), jvm, cleanup)));
      Build first = Objects.requireNonNull(builds.get(jvms.get(0).name()));
      List<Row> plan = rivalOptions.onEach(jvms, project.rows(first.benchmarks()));
      Rivals rivals = rivalOptions.rivals(plan, project.planner().conventions());
      Rivalry rivalry = Rivalry.of(plan, rivals, paired ? effort.precision() : 0, probes);
      if (rivalry.groups().size() == plan.size()
          && plan.size() > 1
          && project instanceof BenchProject.Other) {
        notice(
            "no two of these rows are rivals; --versus PARAM sets a parameter's values against each"
                + " other");
      }
      Environment environment = Environment.of(project.revision(), List.copyOf(probes.values()));
      RunRecorder recorder =
          output.open(plan, rivalry, options, environment, project.checksums(plan));
      if (flame) {
        Disk.createFolder(folder.resolve("flames"));
      }
      Measuring measuring =
          paired || (quick && !options.isUnforked())
              ? new InLockstep(effort, paired, recorder.run().manifest().rows(), progress::notice)
              : new OneByOne(quick ? QUICK_UNFORKED : List.of());
      Function<Row, List<Side>> sidesOf =
          row ->
              sides(project, builds.getOrDefault(row.params().get(Rivals.JVM), first), row, folder);
      run =
          new Bench(measuring, effort.budget(), sidesOf, progress)
              .complete(recorder, flame ? List.of(SAMPLED) : List.of());
    }
    printResults(run, project.planner().conventions(), folder);
    return run.failures().isEmpty() ? Main.OK : Main.REGRESSION;
  }

  private BenchProject project() {
    if (jar == null && classPath == null) {
      Selection.Choice choice = selection.resolve(command, this::notice);
      Planner.Defaults defaults = Planner.Defaults.DECLARED;
      if (quick) {
        defaults = selection.choosesRows(command, choice) ? QuickRows::small : QuickRows::tour;
      }
      return new BenchProject.Own(selection, choice, defaults);
    }
    if (jar != null && classPath != null) {
      throw new InputException("give --jar or --classpath, not both");
    }
    if (flame) {
      throw new InputException(
          "--flame samples only dualflow's own suites; give JMH's -prof after --");
    }
    return new BenchProject.Other(
        jar != null
            ? ClassPaths.ofJar(jar)
            : ClassPaths.of(Objects.requireNonNull(classPath), this::notice),
        Planner.forAnyProject(selection.jmhOptionsAlone(command), this::notice));
  }

  private Effort effort(JmhOptions options) {
    int forks = options.parsed().getForkCount().orElse(quick && precision == null ? 1 : 0);
    Effort effort =
        new Effort(
            Objects.requireNonNullElse(precision, Effort.USUAL_PRECISION),
            new Budget(budget),
            forks,
            quick ? QUICK_WARMUP_SECONDS : Double.NaN);
    if (unpaired || options.isUnforked()) {
      if (precision != null || effort.budget().isGiven()) {
        notice("--precision and --budget are ignored: rows that take no turns get JMH's forks");
      }
      return quick
          ? new Effort(effort.precision(), Budget.USUAL, Math.max(1, forks), effort.warmupCap())
          : effort;
    }
    Lockstep.checkOptions(options, this::notice);
    if (forks > 0 && precision != null) {
      notice("JMH's -f fixes the number of rounds, so --precision may not be reached");
    }
    return effort;
  }

  private List<Side> sides(BenchProject project, Build build, Row row, Path folder) {
    Path graph =
        folder.resolve("flames").resolve(row.toString().replaceAll("[^\\w.=-]+", "_") + ".html");
    return project.planner().inModes(List.of(row), build.benchmarks()).stream()
        .map(subject -> project.side(build, subject))
        .map(
            side ->
                flame
                    ? side.withProfiler(
                        FlameProfiler.class.getName() + ":" + graph, Sampler.JVM_FLAGS)
                    : side)
        .toList();
  }

  private void printResults(RunFolder run, Conventions conventions, Path folder) {
    RivalTables tables = new RivalTables(run, conventions);
    print(json ? tables.json() : tables.text());
    progress("wrote " + folder);
    if (quick && !json) {
      String program =
          Files.isRegularFile(Path.of("dualflow"))
              ? "./dualflow"
              : System.getProperty(OwnProcess.LAUNCHER_PROPERTY, "dualflow");
      List<String> report =
          List.of(program, "report", folder.toString(), "--out", folder + "/report.html");
      int vectorBits = run.manifest().environment().vectorBits();
      print("\n" + QuickFindings.render(Results.of(run, conventions), vectorBits));
      print("For charts: " + CommandWords.join(report) + "\n");
    }
  }
}
