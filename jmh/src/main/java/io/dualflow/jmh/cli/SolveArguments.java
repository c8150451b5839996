package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.NameWithOptions;
import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.study.input.Inputs;
import io.dualflow.solver.FlowResult;
import io.dualflow.solver.Result;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Status;
import io.dualflow.solver.SteinerResult;
import io.dualflow.solver.cost.LinearCosts;
import io.dualflow.solver.instance.FlowFiles;
import io.dualflow.solver.instance.Instances;
import io.dualflow.solver.instance.SteinerFiles;
import io.dualflow.solver.internal.format.stp.TreeText;
import io.dualflow.solver.internal.format.text.Decoding;
import io.dualflow.solver.internal.format.text.OutputFile;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Problem;
import io.dualflow.solver.problem.SteinerProblem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The arguments that {@code solve} and {@code profile} share. {@link PlainArguments} goes by the
 * fields' names.
 */
final class SolveArguments {
  private static final String STANDARD_STREAM = "-";

  @Parameters(
      paramLabel = "INSTANCE",
      description =
          "A file, a generator spec such as planar:1000, a name under --data, or - for a Steiner"
              + " problem on standard input.")
  String instance;

  @Option(
      names = "--cost",
      paramLabel = "NAME",
      description = "bpr, kleinrock, or linear (under hard capacities). Default: bpr.")
  private String cost = "bpr";

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "Stops at (upper - lower) / lower <= G. Default: 1e-5.")
  private @Nullable Double gap;

  @Option(
      names = "--relative-gap",
      paramLabel = "G",
      description = "Stops instead at total travel time / shortest-path time - 1 <= G.")
  private @Nullable Double relativeGap;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use. Default: all processors.")
  private @Nullable Integer threads;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stops after this long. In solve, reading counts.")
  double timeLimit = Double.POSITIVE_INFINITY;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Stops after this many iterations.")
  private long maxIterations = Long.MAX_VALUE;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Sets a parameter of the method; see below.")
  private Map<String, String> set = new LinkedHashMap<>();

  @Mixin private ModelOptions model;

  @Option(
      names = "--flows",
      paramLabel = "FILE",
      description = "Writes from,to,flow,price for each link, and each class's flow, as CSV.")
  private @Nullable Path flows;

  @Option(
      names = "--paths",
      paramLabel = "FILE",
      description = "Writes class,origin,destination,flow,links for each path, as CSV.")
  private @Nullable Path paths;

  @Option(
      names = "--tree",
      paramLabel = "FILE",
      description =
          "Writes a Steiner tree: VALUE cost, then a line for each edge. With -, to standard"
              + " output.")
  private @Nullable Path tree;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Writes a CSV row for each iteration.")
  private @Nullable Path trace;

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  private final transient Trace rows = new Trace();
  private transient double readSeconds;

  /** Checks the options and the output paths before any long work, and then reads the instance. */
  Problem read(Consumer<String> notices) {
    FlowModel flowModel = NameWithOptions.parse(cost + model.suffix()).toModel();
    Stream.of(flows, paths, printsTree() ? null : tree, trace)
        .filter(Objects::nonNull)
        .forEach(OutputFile::checkWritable);
    if (overwritesPaths(flows) || overwritesPaths(trace)) {
      throw new InputException(
          paths + ": is named for two outputs; give --paths a file of its own");
    }
    long start = System.nanoTime();
    Problem problem =
        instance.equals(STANDARD_STREAM)
            ? SteinerFiles.read(Decoding.STANDARD_INPUT, notices)
            : Instances.problemWithClasses(instance, model.data(), model.trips, flowModel, notices);
    if (problem instanceof SteinerProblem ? flows != null || paths != null : tree != null) {
      throw new InputException(
          instance + ": a Steiner problem gives a --tree, and a network gives --flows and --paths");
    }
    readSeconds = (double) (System.nanoTime() - start) / 1e9;
    return problem;
  }

  /** A device, such as standard output, takes one output after the other. */
  private boolean overwritesPaths(@Nullable Path other) {
    return paths != null
        && other != null
        && paths.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize())
        && (Files.isRegularFile(paths) || !Files.exists(paths));
  }

  double readSeconds() {
    return readSeconds;
  }

  SolveOptions options(String method, String oracle) {
    if (gap != null && relativeGap != null) {
      throw new InputException("give --gap or --relative-gap, not both");
    }
    SolveOptions options =
        NameWithOptions.parse(method)
            .applyTo(SolveOptions.defaults())
            .withOracle(oracle)
            .withPaths(paths != null)
            .withTimeLimit(timeLimit)
            .withIterationLimit(maxIterations);
    options = gap != null ? options.withGap(gap) : options;
    options = relativeGap != null ? options.withRelativeGap(relativeGap) : options;
    options = threads != null ? options.withThreads(threads) : options;
    for (Map.Entry<String, String> parameter : set.entrySet()) {
      options = options.withParameter(parameter.getKey(), parameter.getValue());
    }
    return trace != null ? options.withListener(rows) : options;
  }

  /** Whether a fork could read the instance too, which it cannot from a pipe. */
  boolean canBeReadAgain() {
    return !instance.equals(STANDARD_STREAM)
        && Stream.concat(Stream.of(Path.of(instance)), model.trips.stream())
            .allMatch(file -> Files.isRegularFile(file) || !Files.exists(file));
  }

  Inputs inputs() {
    FlowModel reading = NameWithOptions.parse(cost + model.suffix()).toModel();
    return new Inputs(model.data(), model.trips, reading, notice -> {});
  }

  /** The benchmark's row that makes the solve of {@link #options}. */
  Row trial(String label, String method, String oracle) {
    StringBuilder spec = new StringBuilder(method);
    set.forEach((name, value) -> spec.append(';').append(name).append('=').append(value));
    String target = gap != null ? gap.toString() : OwnSuites.SOLVERS_GAP;
    return new Row(
        OwnSuites.TRIAL,
        Map.of(
            "instance",
            label,
            "cost",
            cost + model.suffix(),
            "method",
            spec.toString(),
            "oracle",
            oracle,
            "threads",
            Integer.toString(
                threads != null ? threads : Runtime.getRuntime().availableProcessors()),
            "gap",
            relativeGap != null ? OwnSuites.RELATIVE_GAP + relativeGap : target,
            "limit",
            "inf",
            "warmup",
            "0"));
  }

  /** The tree then has standard output to itself. */
  boolean printsTree() {
    return tree != null && tree.toString().equals(STANDARD_STREAM);
  }

  boolean writesFiles() {
    return flows != null || paths != null || tree != null || trace != null;
  }

  void writeFiles(Problem problem, Result result, Consumer<String> standardOutput) {
    // A limit can come before there is a bound, and so before there is anything to certify.
    boolean feasible = result.status() != Status.INFEASIBLE;
    boolean hasUpper = feasible && Double.isFinite(result.upper());
    boolean hasBound = hasUpper || (feasible && Double.isFinite(result.lower()));
    boolean hasProof =
        !feasible && problem instanceof FlowProblem flow && flow.costs() instanceof LinearCosts;
    if (flows != null && (hasBound || hasProof) && result instanceof FlowResult answer) {
      FlowFiles.write(flows, (FlowProblem) problem, answer);
    }
    if (paths != null && hasBound && result instanceof FlowResult answer) {
      FlowFiles.writePaths(paths, answer);
    }
    if (tree != null && hasUpper && result instanceof SteinerResult answer) {
      if (printsTree()) {
        standardOutput.accept(TreeText.of(answer.tree(), answer.upper()));
      } else {
        SteinerFiles.writeTree(tree, answer.tree(), answer.upper());
      }
    }
    if (trace != null) {
      OutputFile.write(trace, rows::writeTo);
    }
  }
}
