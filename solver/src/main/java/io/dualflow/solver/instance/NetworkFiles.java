package io.dualflow.solver.instance;

import io.dualflow.solver.internal.format.WrongFiles;
import io.dualflow.solver.internal.format.mmcf.MmcfReader;
import io.dualflow.solver.internal.format.text.Fields;
import io.dualflow.solver.internal.format.text.FileNames;
import io.dualflow.solver.internal.format.text.Limits;
import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.internal.format.tntp.TntpHeader;
import io.dualflow.solver.internal.format.tntp.TntpMetadata;
import io.dualflow.solver.internal.format.tntp.TntpNetReader;
import io.dualflow.solver.internal.format.tntp.TntpTags;
import io.dualflow.solver.internal.format.tntp.TntpTripsReader;
import io.dualflow.solver.internal.format.tntp.TripsFiles;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Network;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads network files. The format, MMCF or TNTP, is recognized by content. */
public final class NetworkFiles {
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
    return readClasses(file, trips == null ? List.of() : List.of(trips), notices);
  }

  /**
   * Reads a TNTP network with a vehicle class for each trips file, or with the file beside it if
   * the list is empty. Each class has its own file's factors, and else the network's.
   */
  public static Network readClasses(Path file, List<Path> trips, Consumer<String> notices) {
    return read(file, trips, FlowModel.defaults(), notices);
  }

  /** The notices say which of the files' tags {@code model} replaces. */
  static Network read(Path file, List<Path> trips, FlowModel model, Consumer<String> notices) {
    Network.Builder network = new Network.Builder(FileNames.instanceName(file));
    TntpMetadata netTags;
    try (Lines lines = new Lines(file)) {
      if (isMmcf(lines)) {
        if (!trips.isEmpty()) {
          throw new InputException(file + ": an MMCF file holds its own demand; drop --trips");
        }
        new MmcfReader(lines, network).read(notices);
        return network.build();
      }
      netTags = new TntpNetReader(lines, network).read(notices);
    } catch (InputException e) {
      throw WrongFiles.asNetwork(file, e);
    }
    List<Path> classes = trips.isEmpty() ? List.of(TripsFiles.beside(file, notices)) : trips;
    Consumer<String> once = new DistinctNotices(notices);
    for (int k = 0; k < classes.size(); k++) {
      readClass(classes.get(k), netTags, k == 0 ? network : network.nextClass(), model, once);
    }
    return network.build();
  }

  private static void readClass(
      Path trips,
      TntpMetadata netTags,
      Network.Builder network,
      FlowModel model,
      Consumer<String> notices) {
    long declaredNodes = netTags.whole("NUMBER OF NODES", Limits.NODES, 0);
    TntpMetadata tripsTags;
    try (Lines lines = new Lines(trips)) {
      tripsTags = new TntpTripsReader(lines, network, declaredNodes).read(notices);
    } catch (InputException e) {
      throw WrongFiles.asTrips(trips, e);
    }
    new TntpTags(netTags, tripsTags, model, notices).applyTo(network);
  }

  /** What is said of the network's own tags would otherwise be said for each class. */
  private static final class DistinctNotices implements Consumer<String> {
    private final Set<String> told = new HashSet<>();
    private final Consumer<String> notices;

    DistinctNotices(Consumer<String> notices) {
      this.notices = notices;
    }

    @Override
    public void accept(String notice) {
      if (told.add(notice)) {
        notices.accept(notice);
      }
    }
  }

  /** Skips titles and comments up to the first line that shows the format. */
  private static boolean isMmcf(Lines lines) {
    Fields fields = new Fields(lines);
    boolean empty = true;
    while (lines.next()) {
      empty = false;
      if (lines.first() == '<' || TntpHeader.parse(lines) != null) {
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

  /** Internal: whether the file is MMCF, and not TNTP. */
  public static boolean isMmcf(Path file) {
    try (Lines lines = new Lines(file)) {
      return isMmcf(lines);
    }
  }

  /** Internal: the trips file that belongs to a TNTP network. */
  public static Path tripsBeside(Path net) {
    return TripsFiles.beside(net, notice -> {});
  }
}
