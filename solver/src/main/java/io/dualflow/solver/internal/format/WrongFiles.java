package io.dualflow.solver.internal.format;

import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Calls a file of the wrong kind what it is. It is asked only after a reader has failed, so it can
 * never refuse a file that reads.
 */
public final class WrongFiles {
  /** A kind of file, known by a pattern in its first lines, whose fields are parted by a space. */
  private record Kind(String pattern, String name, String instead) {}

  private static final int LINES_TO_RECOGNIZE = 200;
  private static final int LONGEST_LINE = 300;
  private static final String FLOWS = "a flow file, with a solution";
  private static final String TREE = "a Steiner tree, with a solution";
  private static final String NAME_THE_NET = "name the _net file, which lists the links";
  private static final String NAME_AN_INSTANCE =
      "name a TNTP, MMCF, REPETITA or STP file; results go to dualflow compare, as JSON from -rf"
          + " json";

  private static final List<Kind> FOREIGN =
      List.of(
          new Kind(
              "^<(network|trips) file>",
              "tap-b's parameter file",
              "name the file of its <NETWORK FILE>, and pass that of its <TRIPS FILE> with"
                  + " --trips"),
          new Kind(
              "\\A[\\[{](?s:.*)\\b(jmhVersion|primaryMetric|benchmark)\\b",
              "a JMH result in JSON",
              "name a TNTP, MMCF, REPETITA or STP file; results go to dualflow compare"),
          new Kind("^benchmark mode threads samples score", "JMH's CSV output", NAME_AN_INSTANCE),
          new Kind(
              "\\bbenchmark (\\S+ )*?mode (cnt |samples )?score|^iteration \\d+: ",
              "JMH's text output",
              NAME_AN_INSTANCE),
          new Kind(
              "\\A(<.*\\n)*(~ )?(node|node_?id|id|n) (x|y|lon|lat)\\w* (x|y|lon|lat)\\w*( \\w+)*$",
              "a node file, with coordinates",
              NAME_THE_NET),
          new Kind(
              "^(~ )?(from|tail|init)\\S* (node )?(to|head|term)\\S* (node )?(: )?(volume|flow)( :"
                  + " )? ?(cost|price)?$|\\A\\(\\d+ \\d+\\) ",
              FLOWS,
              NAME_THE_NET),
          new Kind("\\Avalue [\\d.]+$", TREE, "name its STP file"),
          new Kind(
              "\\Aversion \\S*git-lfs",
              "a Git LFS pointer",
              "get the file itself with git lfs pull"),
          new Kind("\\A<(!doctype html|html)", "a web page", "download the raw file"));

  /** Coordinates with no header. Their first row would pass for MMCF's counts. */
  private static final Kind BARE_NODES =
      new Kind(
          "\\A(\\d+ [-+\\d.e]+ [-+\\d.e]+\\n){3,}+\\z",
          "a node file, with coordinates",
          NAME_THE_NET);

  private static final Kind DEMANDS =
      new Kind(
          "^demands \\d+$",
          "a REPETITA demands file",
          "name the .graph file, and pass this one with --trips");

  private static final Kind STEINER =
      new Kind("^section graph", "a Steiner problem", "it cannot be read as a network");

  private static final Kind TNTP_TRIPS = new Kind("^origin \\d+", "a TNTP trips file", "");

  private static final List<Kind> NO_TRIPS =
      List.of(
          new Kind(
              "\\A(?!(?s:.*)^origin )(?s:.*)^<(number of links|first thru node)>",
              "a network file",
              ""),
          STEINER,
          new Kind("^nodes \\d+$", "a REPETITA graph", ""));

  private WrongFiles() {}

  /** A better error than {@code failure} for a file that was given as the instance, or that one. */
  public static InputException asNetwork(Path file, InputException failure) {
    return kindOf(file, Stream.of(BARE_NODES, DEMANDS, STEINER))
        .findFirst()
        .map(kind -> refusal(file, kind, kind.instead(), failure))
        .orElse(failure);
  }

  /** The same, for a file that was given as the trips. */
  public static InputException asTrips(Path file, InputException failure) {
    return kindOf(file, Stream.concat(Stream.of(BARE_NODES, DEMANDS), NO_TRIPS.stream()))
        .findFirst()
        .map(kind -> refusal(file, kind, "give --trips a file of \"Origin N\" blocks", failure))
        .orElse(failure);
  }

  /** The same, for a file that was given as a REPETITA graph's demands. */
  public static InputException asDemands(Path file, InputException failure) {
    return kindOf(file, Stream.concat(Stream.of(BARE_NODES, TNTP_TRIPS), NO_TRIPS.stream()))
        .findFirst()
        .map(kind -> refusal(file, kind, "give --trips the graph's .demands file", failure))
        .orElse(failure);
  }

  /** The same, for a file that was given to {@code verify} after {@code option}. */
  public static InputException asAnswer(Path file, String option, InputException failure) {
    String expected = Map.of("--flows", FLOWS, "--tree", TREE).get(option);
    return kindOf(file, Stream.concat(NO_TRIPS.stream(), Stream.of(DEMANDS, TNTP_TRIPS)))
        .findFirst()
        .filter(kind -> !kind.name().equals(expected))
        .map(
            kind ->
                refusal(
                    file, kind, "give " + option + " a solver's " + option.substring(2), failure))
        .orElse(failure);
  }

  private static InputException refusal(Path file, Kind kind, String instead, Throwable cause) {
    return new InputException(file + ":1: this is " + kind.name() + "; " + instead, cause);
  }

  private static Stream<Kind> kindOf(Path file, Stream<Kind> further) {
    String start = start(file);
    return Stream.concat(FOREIGN.stream(), further)
        .filter(kind -> Pattern.compile("(?im)" + kind.pattern()).matcher(start).find());
  }

  private static String start(Path file) {
    // A pipe can be read only once.
    if (!Files.isRegularFile(file)) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    try (Lines lines = new Lines(file)) {
      for (int i = 0; i < LINES_TO_RECOGNIZE && lines.next(); i++) {
        String line = lines.text().replaceAll("[\\s,;\"]+", " ").strip();
        text.append(line, 0, Math.min(line.length(), LONGEST_LINE)).append('\n');
      }
      return text.toString();
    } catch (InputException unreadable) {
      return "";
    }
  }
}
