package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.compare.Comparison;
import io.dualflow.jmh.harness.gate.BaseRevision;
import io.dualflow.jmh.harness.gate.BuildFailure;
import io.dualflow.jmh.harness.gate.Gate;
import io.dualflow.jmh.harness.gate.Recipe;
import io.dualflow.jmh.harness.gate.TwoBuilds;
import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.io.Processes;
import io.dualflow.jmh.harness.jmhjson.JsonFile;
import io.dualflow.jmh.harness.launch.Build;
import io.dualflow.jmh.harness.launch.ClassPaths;
import io.dualflow.jmh.harness.launch.Jvm;
import io.dualflow.jmh.harness.lockstep.Budget;
import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Planner;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.study.counts.Counts;
import io.dualflow.jmh.study.counts.CountsGate;
import io.dualflow.solver.Solver;
import io.dualflow.solver.internal.format.text.OutputFile;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "gate",
    sortOptions = false,
    description = "Fails if a build is slower than another, or does more work than a baseline.",
    footer = {
      "%nExamples:",
      "  dualflow gate --base main oracle qp",
      "  dualflow gate --base main --project . -- MyBenchmark -p size=1000",
      "  dualflow gate --jars old.jar new.jar --threshold 0.02",
      "  dualflow gate --counts",
      "  git bisect run ./dualflow gate --base v0.1.0 --bisect newton"
    })
final class GateCommand extends Subcommand {
  private static final String USUAL_BUILD = "mvn -B -q -DskipTests package";
  private static final String USUAL_JAR = "target/benchmarks.jar";

  @Option(names = "--base", paramLabel = "REV", description = "The git revision to race against.")
  private @Nullable String base;

  @Option(
      names = "--project",
      paramLabel = "DIR",
      description = "With --base: any JMH project in a git checkout. Default: dualflow itself.")
  private @Nullable Path project;

  @Option(
      names = "--build",
      paramLabel = "COMMAND",
      description = "With --project: run by sh in DIR. Default: " + USUAL_BUILD + ".")
  private @Nullable String build;

  @Option(
      names = "--jar",
      paramLabel = "PATH",
      description = "With --project: what the build makes, from DIR. Default: " + USUAL_JAR + ".")
  private @Nullable String jar;

  @Option(
      names = "--jars",
      arity = "2",
      paramLabel = "OLD.jar NEW.jar",
      hideParamSyntax = true,
      description = "Races two JMH jars of any project.")
  private List<Path> jars = new ArrayList<>();

  @Mixin private Selection selection;

  @Option(
      names = "--warmup",
      paramLabel = "SECONDS",
      description =
          "The longest that a fork warms if it does not become steady. Default: a tenth of the"
              + " row's budget, from 2.5 to 15.")
  private double warmup = Double.NaN;

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description =
          "The most time for forks, after the builds. Default: 55 a row, or three pairs if they"
              + " take longer.")
  private double budget = Double.NaN;

  @Option(
      names = "--bisect",
      description = "Exits 125 if a commit does not build, and 255 on bad usage.")
  private boolean bisect;

  @Option(
      names = "--counts",
      description =
          "Checks answers, iterations, oracle calls and bytes against a baseline instead.")
  private boolean counts;

  @Option(names = "--update", description = "With --counts: rewrites the baseline.")
  private boolean update;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "With --counts. Default: results/counts.json in the checkout.")
  private Path baseline = Processes.home().resolve("results").resolve("counts.json");

  @Mixin private VerdictOptions verdicts;

  @Override
  public Integer call() {
    try {
      checkUsage();
      return counts ? checkCounts() : race();
    } catch (BuildFailure e) {
      int code = Main.explain(e, err());
      return bisect ? Main.BISECT_SKIP : code;
    }
  }

  private void checkUsage() {
    if ((counts ? 1 : 0) + (base != null ? 1 : 0) + jars.size() / 2 != 1 || (update && !counts)) {
      throw new InputException(
          "give either --base REV, --jars OLD.jar NEW.jar or --counts; --update goes with"
              + " --counts");
    }
    if (project == null ? build != null || jar != null : base == null) {
      throw new InputException(
          "--project goes with --base, and --build and --jar go with --project");
    }
  }

  private int checkCounts() {
    CountsGate gate = new CountsGate(Solver::solve);
    if (update) {
      OutputFile.checkWritable(baseline);
      JsonFile.write(baseline, gate.measure(CountsGate.defaultCases()));
      progress("wrote " + baseline);
      return Main.OK;
    }
    return verdicts.report(
        gate.check(JsonFile.read(baseline, Counts.class), CountsGate.defaultCases()), this);
  }

  private int race() {
    Rule rule = verdicts.rule();
    if (budget < 0 || warmup < 0) {
      throw new InputException("--budget and --warmup are seconds, and must be at least 0");
    }
    Comparison comparison;
    try (Cleanup cleanup = new Cleanup()) {
      TwoBuilds builds =
          base != null && project == null
              ? OwnGate.builds(base, selection, this, cleanup)
              : otherBuilds(cleanup);
      comparison =
          new Gate(
                  builds.inLockstep(rule, new Budget(budget), warmup, this::notice),
                  rule,
                  new Random(),
                  this::progress)
              .run(builds.baseSubjects(), builds.subjects(), new Budget(budget));
    }
    return verdicts.report(comparison, this);
  }

  private TwoBuilds otherBuilds(Cleanup cleanup) {
    JmhOptions options = selection.jmhOptionsAlone(command);
    TwoBuilds.checkOptions(options, this::notice);
    Planner planner = Planner.forAnyProject(options, this::notice);
    if (base == null || project == null) {
      return TwoBuilds.ofAnyProject(
          new Build(ClassPaths.ofJar(jars.get(0)), cleanup),
          new Build(ClassPaths.ofJar(jars.get(1)), cleanup),
          planner);
    }
    Path tree = project.toAbsolutePath().normalize();
    Path made = tree.resolve(Objects.requireNonNullElse(jar, USUAL_JAR)).normalize();
    BaseRevision revision = new BaseRevision(project, base);
    if (jar != null && Path.of(jar).isAbsolute() && !made.startsWith(tree)) {
      throw new InputException("--jar must be a path in the project, since each side has its own");
    }
    Recipe recipe =
        new Recipe(
            Objects.requireNonNullElse(build, USUAL_BUILD), tree.relativize(made).toString());
    // The working tree comes last, so that whatever a build installs is left as the user's.
    progress("building " + base);
    Path clone = revision.checkOut(cleanup);
    Path baseJar = recipe.build(clone, revision.toString(), cleanup);
    progress("building the working tree");
    Path newJar = recipe.build(tree, "the working tree", cleanup);
    return TwoBuilds.ofAnyProject(
        new Build(ClassPaths.ofJar(baseJar), clone, Jvm.current(), cleanup),
        new Build(ClassPaths.ofJar(newJar), tree, Jvm.current(), cleanup),
        planner);
  }
}
