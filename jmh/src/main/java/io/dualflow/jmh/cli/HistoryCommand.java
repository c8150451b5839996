package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.compare.Results;
import io.dualflow.jmh.harness.history.History;
import io.dualflow.jmh.harness.history.HistoryFormat;
import io.dualflow.jmh.harness.store.Manifest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "history",
    sortOptions = false,
    description = "Finds the runs at which a row's time stepped. Exits 0 with or without steps.",
    footer = {
      "%nExamples:",
      "  dualflow history runs/nightly-*",
      "  dualflow history other-project/2026-*.json --json"
    })
final class HistoryCommand extends Subcommand {
  // Not paths, which would drop a trailing slash: the output names runs as the user did.
  @Parameters(
      arity = "1..*",
      paramLabel = "RUN",
      description = "Run folders or JMH JSON files from any project, oldest first.")
  private List<String> names;

  @Option(names = "--json", description = "Prints the steps as JSON.")
  private boolean json;

  @Override
  public Integer call() {
    History history = History.of(names, open());
    history.notices().forEach(this::notice);
    if (json) {
      HistoryFormat.besideJson(history).forEach(this::notice);
    }
    print(json ? HistoryFormat.json(history) : HistoryFormat.text(history));
    return Main.OK;
  }

  private List<Results> open() {
    List<Results> runs = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    String previous = "";
    for (String name : names) {
      Path path = Path.of(name);
      Results run =
          Results.open(
              path,
              runs.isEmpty() ? List.of() : runs.get(runs.size() - 1).scores(),
              OwnSuites.CONVENTIONS);
      run.notices().forEach(this::notice);
      if (!seen.add(path.toAbsolutePath().normalize())) {
        warning(name + " is named again; copies of a run make the noise look smaller than it is");
      }
      Manifest manifest = run.manifest();
      if (manifest != null && manifest.created() != null) {
        if (manifest.created().compareTo(previous) < 0) {
          notice(name + " was made before the run that precedes it; the order given is kept");
        }
        previous = manifest.created();
      }
      runs.add(run);
    }
    return runs;
  }
}
