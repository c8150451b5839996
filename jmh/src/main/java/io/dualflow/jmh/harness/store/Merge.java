package io.dualflow.jmh.harness.store;

import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.plan.Shard;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Joins the shards of one run. */
public final class Merge {
  /** How the note of a row that ran with {@code --flame} starts. */
  public static final String SAMPLED = "sampled for a flame graph";

  private Merge() {}

  /** Refuses folders that are not exactly the finished shards of one run. */
  public static RunFolder of(List<Path> folders, Consumer<String> warnings) {
    RunFolder first = RunFolder.open(folders.get(0));
    int count = Shard.parse(first.manifest().shard()).count();
    RunFolder merged = new RunFolder(first.manifest().with("1/1", List.of()), List.of());
    Environment home = first.manifest().environment();
    Map<Integer, Path> seen = new HashMap<>();
    for (Path folder : folders) {
      RunFolder part = RunFolder.open(folder);
      Shard shard = Shard.parse(part.manifest().shard());
      String conflict =
          shard.count() != count
              ? "the numbers of shards differ"
              : part.manifest().conflictWith(first.manifest());
      if (conflict != null) {
        throw new BadInputException(
            folder + " and " + folders.get(0) + " are not from one run: " + conflict);
      }
      Path twin = seen.put(shard.index(), folder);
      if (twin != null) {
        throw new BadInputException(folder + " and " + twin + " both hold shard " + shard);
      }
      if (!part.pending().isEmpty()) {
        throw new BadInputException(
            folder
                + ": "
                + part.pending().size()
                + " row(s) are unfinished; complete it with --resume");
      }
      Environment here = part.manifest().environment();
      if (!here.machine().equals(home.machine())) {
        warnings.accept(folder + " ran on " + here.machine() + ", unlike " + folders.get(0));
      }
      merged =
          merged.plus(
              "1/1",
              part.manifest().rows().stream().map(ended -> ended.from(here, home)).toList(),
              part.scores());
    }
    List<String> missing =
        IntStream.rangeClosed(1, count)
            .filter(index -> !seen.containsKey(index))
            .mapToObj(index -> index + "/" + count)
            .toList();
    if (!missing.isEmpty()) {
      throw new BadInputException("missing shard " + String.join(", ", missing));
    }
    List<Manifest.Ended> rows = merged.manifest().rows();
    long sampled = rows.stream().filter(Merge::isSampled).count();
    if (sampled > 0 && sampled < rows.size()) {
      warnings.accept(
          sampled
              + " of "
              + rows.size()
              + " rows ran with --flame, which adds JVM flags and a sampler; each is marked");
    }
    if (count > 1 && !home.namesItsCode()) {
      warnings.accept("the shards have no fingerprint of their code, so it may differ among them");
    }
    return merged;
  }

  private static boolean isSampled(Manifest.Ended row) {
    return row.notes().stream().anyMatch(note -> note.startsWith(SAMPLED));
  }
}
