package io.dualflow.solver.instance;

import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Network;
import io.dualflow.solver.text.Fields;
import io.dualflow.solver.text.Lines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads network files. The format, MMCF or TNTP, is recognized by content. */
public final class NetworkFiles {
  private static final Pattern NET_NAME =
      Pattern.compile("(?i)(.*?)([_. -]?)net(work)?((\\.\\w+)*)");
  private static final Pattern EXTENSIONS =
      Pattern.compile("(?i)(\\.(tntp|stp|gr|txt|dat|csv|tsv|gz))+$");

  private NetworkFiles() {}

  /** Reads a network; for TNTP, with the trips file that lies beside it. */
  public static Network read(Path file, Consumer<String> notices) {
    return read(file, null, notices);
  }

  /**
   * Reads a network.
   *
   * @param trips a TNTP network's trips, or null to look beside it
   * @param notices is told once of each thing that was dropped or assumed
   * @throws InputException naming the file, the line and the cause
   */
  public static Network read(Path file, @Nullable Path trips, Consumer<String> notices) {
    Network.Builder network = new Network.Builder(instanceName(file));
    long declaredNodes;
    try (Lines lines = new Lines(file)) {
      if (isMmcf(lines)) {
        if (trips != null) {
          throw new InputException(file + ": an MMCF file holds its own demand; drop --trips");
        }
        new MmcfReader(lines, network).read(notices);
        return network.build();
      }
      declaredNodes = new TntpNetReader(lines, network).read(notices);
    }
    try (Lines lines = new Lines(trips != null ? trips : tripsBeside(file))) {
      new TntpTripsReader(lines, network, declaredNodes).read(notices);
    }
    return network.build();
  }

  /** Skips titles and comments up to the first line that shows the format. */
  private static boolean isMmcf(Lines lines) {
    Fields fields = new Fields(lines);
    boolean empty = true;
    while (lines.next()) {
      empty = false;
      if (lines.first() == '<' || TntpColumns.parse(lines) != null) {
        return false;
      }
      if (lines.first() != '~'
          && fields.splitRow() > 0
          && fields.isNumber(0)
          && fields.isNumber(fields.count() - 1)) {
        return fields.count() <= 3;
      }
    }
    throw lines.errorAt(
        1,
        empty
            ? "the file is empty"
            : "found neither TNTP's <TAGS> and links nor MMCF's three counts");
  }

  /** The file's name without its extensions and its {@code _net}. */
  static String instanceName(Path file) {
    String name = EXTENSIONS.matcher(String.valueOf(file.getFileName())).replaceFirst("");
    return name.replaceFirst("(?i)(?<=.)_net$", "");
  }

  /** Internal: whether the file is MMCF, and not TNTP. */
  public static boolean isMmcf(Path file) {
    try (Lines lines = new Lines(file)) {
      return isMmcf(lines);
    }
  }

  /** The trips file's customary name. */
  static Path usualTrips(Path net) {
    Matcher name = NET_NAME.matcher(String.valueOf(net.getFileName()));
    return net.resolveSibling(stem(net) + "trips" + (name.matches() ? name.group(4) : ".tntp"));
  }

  private static String stem(Path net) {
    Matcher name = NET_NAME.matcher(String.valueOf(net.getFileName()));
    return name.matches() ? name.group(1) + name.group(2) : instanceName(net) + "_";
  }

  /** Internal: the trips file that belongs to a TNTP network. */
  public static Path tripsBeside(Path net) {
    String stem = stem(net);
    String twin = String.valueOf(usualTrips(net).getFileName());
    List<Path> found;
    try (Stream<Path> siblings = Files.list(net.toAbsolutePath().resolveSibling(""))) {
      found =
          siblings
              .map(sibling -> String.valueOf(sibling.getFileName()))
              .filter(
                  other ->
                      other.equals(twin)
                          || EXTENSIONS
                              .matcher(other)
                              .replaceFirst("")
                              .equalsIgnoreCase(stem + "trips"))
              .sorted()
              .map(net::resolveSibling)
              .toList();
    } catch (IOException e) {
      throw InputException.of(net, e);
    }
    if (found.contains(net.resolveSibling(twin))) {
      return net.resolveSibling(twin);
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    throw new InputException(
        net
            + ": "
            + (found.isEmpty()
                ? "found no " + twin + " beside it"
                : "several trips files lie beside it: " + found)
            + "; name the trips file with --trips");
  }
}
