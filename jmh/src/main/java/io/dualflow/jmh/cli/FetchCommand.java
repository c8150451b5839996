package io.dualflow.jmh.cli;

import io.dualflow.jmh.study.catalogue.Catalogue;
import io.dualflow.jmh.study.catalogue.Downloader;
import io.dualflow.jmh.study.catalogue.Entry;
import io.dualflow.solver.instance.Instances;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fetch",
    sortOptions = false,
    description =
        "Downloads instances of the catalogue into the cache, where all commands find them.",
    footer = {
      "%nExamples:",
      "  dualflow instances fetch SiouxFalls planar100",
      "  dualflow instances fetch all"
    })
final class FetchCommand extends Subcommand {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration PAUSE = Duration.ofSeconds(1);

  @Parameters(
      arity = "1..*",
      paramLabel = "NAME",
      description = "Instances, families (mmcf, tntp, telecom, steinlib, pace), or all.")
  private List<String> names;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Default: $DUALFLOW_CACHE, or dualflow/ in $XDG_CACHE_HOME or ~/.cache.")
  private @Nullable Path out;

  @Option(
      names = "--mirror",
      paramLabel = "URL",
      description = "A server to ask in place of GitHub, for URL/OWNER/NAME/COMMIT/PATH.")
  private String mirror = Downloader.GITHUB;

  @Override
  public Integer call() {
    Path folder = out != null ? out : Instances.cache();
    Downloader downloader = new Downloader(mirror, PATIENCE, PAUSE, System.getenv(), this::notice);
    List<Entry> entries = names.stream().flatMap(FetchCommand::select).distinct().toList();
    entries.stream()
        .map(Catalogue::originOf)
        .distinct()
        .forEach(origin -> notice("data from " + origin.source() + ": " + origin.terms()));
    for (Entry entry : entries) {
      if (!Downloader.isComplete(entry, folder)) {
        fetch(downloader, entry, folder);
      }
      print(folder.resolve(entry.files().get(entry.files().size() - 1).name()) + "\n");
    }
    return Main.OK;
  }

  private static Stream<Entry> select(String name) {
    List<Entry> family =
        Catalogue.entries().stream()
            .filter(entry -> name.equalsIgnoreCase("all") || name.equalsIgnoreCase(entry.family()))
            .toList();
    return family.isEmpty() ? Stream.of(Catalogue.named(name)) : family.stream();
  }

  private void fetch(Downloader downloader, Entry entry, Path folder) {
    if (!ProgressLine.isWanted()) {
      progress("fetching " + entry.name());
      downloader.fetch(entry, folder, bytes -> {});
      return;
    }
    try (ProgressBar bar =
        new ProgressBarBuilder()
            .setTaskName(entry.name())
            .setInitialMax(entry.files().stream().mapToLong(Entry.Remote::bytes).sum())
            .setUnit(" kB", 1000)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .build()) {
      downloader.fetch(entry, folder, bar::stepTo);
    }
  }
}
