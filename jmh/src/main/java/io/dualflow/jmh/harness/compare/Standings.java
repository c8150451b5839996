package io.dualflow.jmh.harness.compare;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Rivals;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.store.Pairing;
import io.dualflow.jmh.harness.store.Rivalry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rivals of one run, and their ratios. Every table and page takes them from here. */
public final class Standings {
  /** A row that has a time. */
  public record Entry(RowKey key, RowScores scores) {
    public Row row() {
      return key.row();
    }

    public Score score() {
      return scores.first();
    }

    /** The time at which a solve was cut off says nothing of its speed. */
    public boolean isSolved() {
      return !(score().secondary(FindingKeys.SOLVED) < 1);
    }

    /** What must be equal for two times to compare: the mode, and what an operation is. */
    public Object terms() {
      return List.of(key.mode(), scores.setup().batchSize(), scores.setup().unit().measure());
    }
  }

  private final Map<Row, Manifest.Ended> endings = new HashMap<>();
  private final List<List<Entry>> rivals;
  private final Map<RowKey, Entry> firsts = new HashMap<>();
  private final @Nullable Rivalry rivalry;

  public Standings(Results results) {
    Manifest manifest = results.manifest();
    rivalry = manifest == null ? null : manifest.rivalry();
    Map<Row, Integer> planned = new HashMap<>();
    if (manifest != null) {
      manifest.rows().forEach(ended -> endings.put(ended.row(), ended));
      List<List<Row>> groups = manifest.groups();
      for (int group = 0; group < groups.size(); group++) {
        for (Row row : groups.get(group)) {
          planned.put(row, group);
        }
      }
    }
    Set<Row> failed = results.errors().keySet();
    // A member of a thread group is a part of its group's work, and no rival.
    List<Entry> entries =
        results.sides().entrySet().stream()
            .map(side -> new Entry(side.getKey(), side.getValue()))
            .filter(entry -> !entry.key().isMember())
            .filter(entry -> !failed.contains(entry.row()) && !entry.scores.forkMeans().isEmpty())
            .toList();
    rivals =
        rivalry == null
            ? Rivals.usual(results.conventions()).group(entries, Entry::row, Entry::terms)
            : Rivals.split(
                entries, entry -> List.of(planned.getOrDefault(entry.row(), -1), entry.terms()));
    for (List<Entry> group : rivals) {
      Entry first = group.stream().filter(Entry::isSolved).findFirst().orElse(group.get(0));
      group.forEach(entry -> firsts.put(entry.key(), first));
    }
  }

  /** The groups that the run planned, or the usual ones if it recorded none. */
  public List<List<Entry>> rivals() {
    return rivals;
  }

  /** The first of the entry's rivals that finished, which may be the entry itself. */
  public Entry firstOf(Entry entry) {
    return Objects.requireNonNull(firsts.get(entry.key()));
  }

  /** The time of {@code other} over that of {@code base}, round by round if they took turns. */
  public Ratio ratio(Entry base, Entry other) {
    if (base.key().equals(other.key())) {
      return Ratio.ONE;
    }
    Pairing below = pairingOf(base);
    Pairing above = pairingOf(other);
    return below != null && above != null && below.first().equals(above.first())
        ? above.over(below)
        : Ratio.unpaired(base.scores().forkMeans(), other.scores().forkMeans());
  }

  /** The rule for this run's precision; {@code otherwise} if its rows did not take turns. */
  public Rule rule(Rule otherwise) {
    return rivalry != null && rivalry.inLockstep()
        ? Rule.forPrecision(rivalry.precision())
        : otherwise;
  }

  /** What a reader of the entry's time must know. */
  public List<String> notes(Entry entry) {
    Manifest.Ended ended = endings.get(entry.row());
    return Stream.concat(
            FindingKeys.notes(entry.score().secondary()).stream(),
            ended == null ? Stream.empty() : ended.notes().stream())
        .distinct()
        .toList();
  }

  private @Nullable Pairing pairingOf(Entry entry) {
    return Stream.ofNullable(endings.get(entry.row()))
        .flatMap(ended -> ended.pairings().stream())
        .filter(pairing -> pairing.mode().equals(entry.key().mode()))
        .findFirst()
        .orElse(null);
  }
}
