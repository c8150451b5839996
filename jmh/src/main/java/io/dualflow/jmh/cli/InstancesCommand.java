package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Json;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.jmh.study.catalogue.Catalogue;
import io.dualflow.jmh.study.catalogue.Entry;
import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.instance.Instances;
import io.dualflow.solver.internal.format.InstanceWriter;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.internal.format.text.OutputFile;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Problem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "instances",
    description = "Lists, describes, generates and downloads instances.",
    subcommands = {
      InstancesCommand.Listing.class,
      InstancesCommand.Info.class,
      InstancesCommand.Generate.class,
      FetchCommand.class
    },
    footer = {
      "%nExamples:",
      "  dualflow instances list --data instances",
      "  dualflow instances fetch SiouxFalls planar100"
    })
final class InstancesCommand {
  private InstancesCommand() {}

  private static Map<String, @Nullable Object> json(Entry entry, DataOption data) {
    Optional<Path> file = Instances.find(entry.name(), data.folder());
    return Json.object(
        "name", entry.name(),
        "family", entry.family(),
        "nodes", entry.nodes(),
        "arcs", entry.arcs(),
        "demands", entry.demands(),
        "optima",
            entry.optima().stream()
                .map(
                    o ->
                        Json.object("options", o.options(), "lower", o.lower(), "upper", o.upper()))
                .toList(),
        "source", Catalogue.originOf(entry).source(),
        "terms", Catalogue.originOf(entry).terms(),
        "present", file.isPresent(),
        "file", file.map(Path::toString).orElse(null));
  }

  @Command(
      name = "list",
      description = "Lists the catalogue of public instances, and says which are present.",
      footer = {"%nExample:", "  dualflow instances list --data instances"})
  static final class Listing extends Subcommand {
    @Mixin private DataOption data;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Override
    public Integer call() {
      List<Entry> entries = Catalogue.entries();
      print(json ? Json.write(entries.stream().map(e -> json(e, data)).toList()) : text(entries));
      return Main.OK;
    }

    private String text(List<Entry> entries) {
      Table table =
          new Table(
              "name",
              "family",
              "nodes",
              "arcs or edges",
              "commodities or terminals",
              "optimum",
              "present");
      Table families = new Table("family", "source", "terms of use");
      Set<String> seen = new HashSet<>();
      for (Entry entry : entries) {
        table.add(
            entry.name(),
            entry.family(),
            Integer.toString(entry.nodes()),
            Integer.toString(entry.arcs()),
            Integer.toString(entry.demands()),
            Formats.format("%.6g", entry.optima().get(0).upper()),
            Instances.find(entry.name(), data.folder()).isPresent() ? "yes" : "no");
        if (seen.add(entry.family())) {
          Catalogue.Origin origin = Catalogue.originOf(entry);
          families.add(entry.family(), origin.source(), origin.terms());
        }
      }
      return table.toText() + "\n" + families.toText();
    }
  }

  @Command(
      name = "info",
      description = "Describes an instance of the catalogue, a file or a generator spec.",
      footer = {
        "%nExamples:",
        "  dualflow instances info Winnipeg",
        "  dualflow instances info road:2000"
      })
  static final class Info extends Subcommand {
    @Parameters(paramLabel = "INSTANCE", description = "A name, a file or a generator spec.")
    private String instance;

    @Mixin private DataOption data;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Override
    public Integer call() {
      boolean listed =
          Catalogue.entries().stream().anyMatch(entry -> entry.name().equalsIgnoreCase(instance));
      if (!listed
          && (Generators.isSpec(instance)
              || Files.exists(Path.of(instance))
              || Instances.find(instance, data.folder()).isPresent())) {
        Problem problem =
            Instances.problem(instance, data.folder(), null, FlowModel.defaults(), this::notice);
        print(
            json
                ? Json.write(Json.object("name", problem.name(), "size", problem.size()))
                : problem.name() + ": " + problem.size() + "\n");
      } else {
        Entry entry = Catalogue.named(instance);
        print(json ? Json.write(json(entry, data)) : text(entry));
      }
      return Main.OK;
    }

    private String text(Entry entry) {
      Table table = new Table("name", entry.name());
      boolean flows = Set.of("mmcf", "tntp", "telecom").contains(entry.family());
      table.add(
          "size",
          Formats.format(
              "%d nodes, %d %s, %d %s",
              entry.nodes(),
              entry.arcs(),
              flows ? "arcs" : "edges",
              entry.demands(),
              flows ? "commodities" : "terminals"));
      for (Entry.Optimum optimum : entry.optima()) {
        String lower = Numbers.brief(optimum.lower());
        String upper = Numbers.brief(optimum.upper());
        table.add(
            "optimum",
            (lower.equals(upper) ? lower : lower + " to " + upper) + "  " + optimum.options());
      }
      table.add("source", Catalogue.originOf(entry).source());
      table.add("terms", Catalogue.originOf(entry).terms());
      entry
          .files()
          .forEach(file -> table.add("copy", "GitHub " + file.repository() + "/" + file.path()));
      table.add(
          "present",
          Instances.find(entry.name(), data.folder())
              .map(Path::toString)
              .orElse("no; get it with dualflow instances fetch " + entry.name()));
      return table.toText();
    }
  }

  @Command(
      name = "generate",
      description = "Writes a generated instance as MMCF, TNTP or STP.",
      footer = {
        "%nExamples:",
        "  dualflow instances generate planar:1000 --out planar.txt",
        "  dualflow instances generate road:2000 --out town_net.tntp"
      })
  static final class Generate extends Subcommand {
    @Parameters(
        paramLabel = "SPEC",
        description =
            "planar|grid|road|telecom:NODES[:TRIPS[:SEED]] or steiner:NODES[:TERMINALS[:SEED]].")
    private String spec;

    @Option(
        names = "--out",
        required = true,
        paramLabel = "FILE",
        description = "A name that ends in .tntp gives TNTP, with the trips file beside it.")
    private Path out = Path.of("");

    @Override
    public Integer call() {
      OutputFile.checkWritable(out);
      Problem problem =
          Generators.isSteinerSpec(spec)
              ? Generators.generateSteiner(spec)
              : new FlowProblem(Generators.generate(spec), FlowModel.defaults());
      InstanceWriter.write(problem, out).forEach(file -> progress("wrote " + file));
      return Main.OK;
    }
  }
}
