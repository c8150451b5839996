package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.NameWithOptions;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Json;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.solver.instance.Instances;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Problem;
import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.verify.Verification;
import io.dualflow.solver.verify.Verifier;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    sortOptions = false,
    description = "Checks an answer from any solver, and prints the bounds that it proves.",
    footer = {
      "%nExamples:",
      "  dualflow verify SiouxFalls_net.tntp --flows SiouxFalls_flow.tntp",
      "  dualflow verify planar:1000 --cost kleinrock --flows flows.csv --paths paths.csv",
      "  dualflow verify b01.stp --tree tree.txt --json"
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:the answer is feasible", "1:it is not", "2:bad usage or bad input"})
final class VerifyCommand extends Subcommand {
  @Parameters(
      paramLabel = "INSTANCE",
      description = "A file, a generator spec such as planar:1000, or a name under --data.")
  private String instance;

  @Option(
      names = "--cost",
      paramLabel = "NAME",
      description = "bpr, kleinrock or linear. Default: bpr.")
  private String cost = "bpr";

  @Mixin private ModelOptions model;

  @Option(
      names = "--flows",
      paramLabel = "FILE",
      description = "Link flows, and perhaps prices, as CSV or TNTP.")
  private @Nullable Path flows;

  @Option(
      names = "--paths",
      paramLabel = "FILE",
      description = "CSV, a row for each path: class, origin, destination, flow, links.")
  private @Nullable Path paths;

  @Option(
      names = "--tree",
      paramLabel = "FILE",
      description = "A Steiner tree: VALUE cost, then a line for each edge.")
  private @Nullable Path tree;

  @Option(
      names = "--tolerance",
      paramLabel = "FLOW",
      description =
          "How far each written flow may be off. Default: the rounding that the file's digits"
              + " show.")
  private @Nullable Double tolerance;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Override
  public Integer call() {
    if ((tree == null) == (flows == null && paths == null)) {
      throw new InputException("give the answer: --flows, --paths or both, or else --tree");
    }
    Verifier verifier = new Verifier(this::notice);
    verifier = tolerance == null ? verifier : verifier.withTolerance(tolerance);
    FlowModel flowModel = NameWithOptions.parse(cost + model.suffix()).toModel();
    Problem problem =
        Instances.problemWithClasses(instance, model.data(), model.trips, flowModel, this::notice);
    Verification found = check(verifier, problem);
    print(json ? json(problem, found) : text(problem, found));
    found.failures().forEach(failure -> err().println("failed: " + failure));
    return found.isFeasible() ? Main.OK : Main.REGRESSION;
  }

  private Verification check(Verifier verifier, Problem problem) {
    if (problem instanceof SteinerProblem steiner && tree != null) {
      if (tolerance != null) {
        notice("--tolerance is for flows, and is not applied to a tree");
      }
      return verifier.checkTreeFile(steiner, tree);
    }
    if (problem instanceof FlowProblem network && tree == null) {
      return verifier.checkFiles(network, flows, paths);
    }
    throw new InputException(
        instance + ": a Steiner problem takes a --tree, and a network takes --flows or --paths");
  }

  private static String json(Problem problem, Verification found) {
    return Json.write(
        Json.object(
            "instance", problem.name(),
            "cost", problem.costName(),
            "feasible", found.isFeasible(),
            "provesInfeasible", found.provesInfeasible(),
            "lower", found.lower(),
            "upper", found.upper(),
            "gap", found.gap(),
            "relativeGap", found.relativeGap(),
            "failures", found.failures(),
            "remarks", found.remarks()));
  }

  private static String text(Problem problem, Verification found) {
    Table table =
        new Table("instance", problem.name() + ", " + problem.costName() + ": " + problem.size());
    if (found.provesInfeasible()) {
      table.add("answer", "not feasible, and none is: the instance is infeasible");
      return table.toText();
    }
    table.add("answer", found.isFeasible() ? "feasible" : "not feasible");
    table.add("lower", Formats.format("%.12g", found.lower()));
    if (found.isFeasible()) {
      table.add("upper", Formats.format("%.12g", found.upper()));
      table.add("gap", Formats.format("%.2e", found.gap()));
    }
    if (!Double.isNaN(found.relativeGap())) {
      table.add("relative gap", Formats.format("%.2e", found.relativeGap()));
    }
    found.remarks().forEach(remark -> table.add("remark", remark));
    return table.toText();
  }
}
