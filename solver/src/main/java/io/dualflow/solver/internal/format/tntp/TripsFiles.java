package io.dualflow.solver.internal.format.tntp;

import io.dualflow.solver.internal.format.text.FileNames;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a TNTP network's trips file by its name. */
public final class TripsFiles {
  private static final Pattern ENDS_IN_NET = Pattern.compile("(?i)(.*?)net(?:work)?((\\.\\w+)*)");

  /** What stands before and after the last word that calls the file a network. */
  private static final Pattern AROUND_NET =
      Pattern.compile("(.*)(?i:network|net|links)((?:\\P{Ll}.*)?)");

  private static final String OTHER_WORDS = "(trip|trp|triptable|od|ods|odmatrix|demands?|dem)";
  private static final int MOST_LISTED = 5;

  private TripsFiles() {}

  /** The trips file's customary name. */
  public static Path usual(Path net) {
    Matcher name = ENDS_IN_NET.matcher(String.valueOf(net.getFileName()));
    return net.resolveSibling(
        name.matches()
            ? name.group(1) + "trips" + name.group(2)
            : FileNames.instanceName(net) + "_trips.tntp");
  }

  /** Tries the closest names first, and never chooses among several that are equally close. */
  public static Path beside(Path net, Consumer<String> notices) {
    List<Path> siblings = FileNames.siblings(net);
    if (siblings.contains(usual(net))) {
      return usual(net);
    }
    String bare = FileNames.bareName(net);
    Matcher around = AROUND_NET.matcher(bare);
    String before = pattern(around.matches() ? around.group(1) : bare);
    String after = pattern(around.matches() ? around.group(2) : "");
    List<String> patterns =
        List.of(
            before + "trips" + after + "|" + before + after + "trips|" + pattern(bare) + "trips",
            before + OTHER_WORDS + after,
            // Trips for one period or class, or one set of trips for several variants of a network.
            before + "trips" + after + ".+|" + before + "trips");
    for (int rank = 0; rank < patterns.size(); rank++) {
      List<Path> found = matching(siblings, patterns.get(rank));
      if (found.size() > 1) {
        found = withExtensionOf(net, found);
      }
      if (found.size() > 1) {
        throw notFound(net, "several trips files lie beside it: " + found);
      }
      if (found.size() == 1) {
        if (rank > 0) {
          notices.accept(net + ": takes its trips from " + found.get(0).getFileName());
        }
        return found.get(0);
      }
    }
    List<Path> others = matching(siblings, ".*trips.*").stream().map(Path::getFileName).toList();
    throw notFound(
        net,
        "found no "
            + usual(net).getFileName()
            + " beside it"
            + (others.isEmpty() || others.size() > MOST_LISTED ? "" : ", only " + others));
  }

  /** Matches the text whatever its separators; digits that were apart stay apart. */
  private static String pattern(String text) {
    return "[-_. ]*"
        + String.join(
            "[-_. ]+",
            Stream.of(text.split("[-_. ]+")).filter(w -> !w.isEmpty()).map(Pattern::quote).toList())
        + "[-_. ]*";
  }

  private static List<Path> matching(List<Path> files, String pattern) {
    Pattern name = Pattern.compile("(?iu)" + pattern);
    return files.stream()
        .filter(file -> name.matcher(FileNames.bareName(file)).matches())
        .filter(file -> !file.toString().matches("(?is).*(\\.(zip|omx|xlsx?|bak|orig|swp)|~)"))
        .toList();
  }

  /** Of one name in several formats, the network's format is meant. */
  private static List<Path> withExtensionOf(Path net, List<Path> files) {
    List<Path> alike =
        files.stream().filter(file -> extension(file).equalsIgnoreCase(extension(net))).toList();
    boolean oneName = files.stream().map(FileNames::bareName).distinct().count() == 1;
    return oneName && !alike.isEmpty() ? alike : files;
  }

  private static String extension(Path file) {
    return String.valueOf(file.getFileName()).substring(FileNames.bareName(file).length());
  }

  private static InputException notFound(Path net, String cause) {
    return new InputException(net + ": " + cause + "; name the trips file with --trips");
  }
}
