package io.dualflow.solver.instance;

import io.dualflow.solver.internal.format.WrongFiles;
import io.dualflow.solver.internal.format.mmcf.MmcfReader;
import io.dualflow.solver.internal.format.repetita.DemandsFiles;
import io.dualflow.solver.internal.format.repetita.RepetitaReader;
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

/** Reads network files. The format, MMCF, TNTP or REPETITA, is recognized by content. */
public final class NetworkFiles {
  private enum Format {
    MMCF,
    TNTP,
    REPETITA
  }

  private NetworkFiles() {}

  /** Reads a network; for TNTP and REPETITA, with the trips or demands file that lies beside it. */
  public static Network read(Path file, Consumer<String> notices) {
    return read(file, null, notices);
  }

  /**
   * Reads a network.
   *
   * @param trips a TNTP network's trips or a REPETITA graph's demands, or null to look beside it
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
    RepetitaReader repetita = new RepetitaReader(network, notices);
    boolean hardCapacities = model.cost().equalsIgnoreCase("linear");
    TntpMetadata netTags = null;
    try (Lines lines = new Lines(file)) {
      Format format = formatOf(lines);
      if (format == Format.MMCF) {
        if (!trips.isEmpty()) {
          throw new InputException(file + ": an MMCF file holds its own demand; drop --trips");
        }
        new MmcfReader(lines, network, hardCapacities).read(notices);
        return network.build();
      }
      if (format == Format.REPETITA) {
        repetita.readGraph(lines);
      } else {
        netTags = new TntpNetReader(lines, network, hardCapacities).read(notices);
      }
    } catch (InputException e) {
      throw WrongFiles.asNetwork(file, e);
    }
    List<Path> classes =
        !trips.isEmpty()
            ? trips
            : List.of(
                netTags == null
                    ? DemandsFiles.beside(file, notices)
                    : TripsFiles.beside(file, notices));
    Consumer<String> once = new DistinctNotices(notices);
    for (int k = 0; k < classes.size(); k++) {
      if (k > 0) {
        network.nextClass();
      }
      if (netTags == null) {
        readDemands(repetita, classes.get(k));
      } else {
        readClass(classes.get(k), netTags, network, model, once);
      }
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

  private static void readDemands(RepetitaReader reader, Path file) {
    try (Lines lines = new Lines(file)) {
      reader.readDemands(lines);
    } catch (InputException e) {
      throw WrongFiles.asDemands(file, e);
    }
  }

  /** Skips titles and comments up to the first line that shows the format. */
  private static Format formatOf(Lines lines) {
    Fields fields = new Fields(lines);
    boolean empty = true;
    while (lines.next()) {
      empty = false;
      if (lines.first() == '<' || TntpHeader.parse(lines) != null) {
        return Format.TNTP;
      }
      if (lines.first() == '~' || fields.splitRow() == 0) {
        continue;
      }
      if (RepetitaReader.recognizes(fields)) {
        return Format.REPETITA;
      }
      if (fields.isNumber(0) && fields.isNumber(fields.count() - 1)) {
        return fields.count() <= 3 ? Format.MMCF : Format.TNTP;
      }
    }
    throw lines.errorAt(
        1,
        empty
            ? "the file is empty"
            : "found neither TNTP's <TAGS> and links nor MMCF's three counts nor REPETITA's NODES");
  }

  /** Internal: whether the file is TNTP, and no network of another format. */
  public static boolean isTntp(Path file) {
    try (Lines lines = new Lines(file)) {
      return formatOf(lines) == Format.TNTP;
    }
  }

  /** Internal: the trips file that belongs to a TNTP network. */
  public static Path tripsBeside(Path net) {
    return TripsFiles.beside(net, notice -> {});
  }
}
