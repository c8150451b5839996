package io.dualflow.jmh.study.catalogue;

import io.dualflow.jmh.harness.io.Resources;
import io.dualflow.oracle.registry.Suggestions;
import io.dualflow.solver.problem.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The public instances that dualflow knows by name. Only the command line reads this. */
public final class Catalogue {
  /** Who made a family of instances, and on what terms it may be used. */
  public record Origin(String source, String terms) {}

  private static final Map<String, Origin> ORIGINS =
      Map.of(
          "mmcf",
          new Origin(
              "Larsson and Yuan; the University of Pisa's MMCF collection",
              "no licence is known to us; credit the authors"),
          "tntp",
          new Origin(
              "Transportation Networks for Research Core Team",
              "for academic research, with attribution"),
          "telecom",
          new Origin(
              "REPETITA (Gay, Schaus, Vissicchio), from the Topology Zoo and Rocketfuel; the"
                  + " demands are synthetic",
              "no licence is known to us; credit the authors"),
          "steinlib",
          new Origin(
              "SteinLib (Koch, Martin, Voß); set B by Beasley",
              "no licence is known to us; credit SteinLib"),
          "pace",
          new Origin(
              "SteinLib, as republished for PACE 2018; the name is inferred from size and optimum",
              "CC0"));

  private Catalogue() {}

  /** In the resource, an instance's line is followed by indented ones for its optima and files. */
  public static List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    Map<String, String> repositories = new HashMap<>();
    for (String line : Resources.text(Catalogue.class, "catalogue.txt").lines().toList()) {
      String[] words = line.strip().split(" ", -1);
      switch (words[0]) {
        case "#", "" -> {}
        case "repository" -> repositories.put(words[1], words[2]);
        case "optimum" -> last(entries).optima().add(optimum(words));
        case "file" -> last(entries).files().add(remote(words, repositories));
        default -> entries.add(entry(words));
      }
    }
    return entries;
  }

  private static Entry last(List<Entry> entries) {
    return entries.get(entries.size() - 1);
  }

  private static Entry entry(String[] words) {
    return new Entry(
        words[0],
        words[1],
        Integer.parseInt(words[2]),
        Integer.parseInt(words[3]),
        Integer.parseInt(words[4]),
        new ArrayList<>(),
        new ArrayList<>());
  }

  private static Entry.Optimum optimum(String[] words) {
    return new Entry.Optimum(
        String.join(" ", List.of(words).subList(3, words.length)),
        Double.parseDouble(words[1]),
        Double.parseDouble(words[2]));
  }

  private static Entry.Remote remote(String[] words, Map<String, String> repositories) {
    return new Entry.Remote(
        Objects.requireNonNull(repositories.get(words[4])),
        String.join(" ", List.of(words).subList(5, words.length)),
        words[1],
        Long.parseLong(words[2]),
        words[3]);
  }

  public static Entry named(String name) {
    List<Entry> entries = entries();
    return entries.stream()
        .filter(entry -> entry.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the catalogue has no \""
                        + name
                        + "\"; "
                        + Suggestions.among(name, entries.stream().map(Entry::name).toList())
                        + "see dualflow instances list"));
  }

  public static Origin originOf(Entry entry) {
    return Objects.requireNonNull(ORIGINS.get(entry.family()));
  }
}
