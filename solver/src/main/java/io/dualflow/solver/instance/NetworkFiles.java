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
    return read(file, trips, FlowModel.defaults(), notices);
  }

  /** The notices say which of the files' tags {@code model} replaces. */
  static Network read(Path file, @Nullable Path trips, FlowModel model, Consumer<String> notices) {
    Network.Builder network = new Network.Builder(FileNames.instanceName(file));
    TntpMetadata netTags;
    try (Lines lines = new Lines(file)) {
      if (isMmcf(lines)) {
        if (trips != null) {
          throw new InputException(file + ": an MMCF file holds its own demand; drop --trips");
        }
        new MmcfReader(lines, network).read(notices);
        return network.build();
      }
      netTags = new TntpNetReader(lines, network).read(notices);
    } catch (InputException e) {
      throw WrongFiles.asNetwork(file, e);
    }
    long declaredNodes = netTags.whole("NUMBER OF NODES", Limits.NODES, 0);
    Path demand = trips != null ? trips : TripsFiles.beside(file, notices);
    TntpMetadata tripsTags;
    try (Lines lines = new Lines(demand)) {
      tripsTags = new TntpTripsReader(lines, network, declaredNodes).read(notices);
    } catch (InputException e) {
      throw WrongFiles.asTrips(demand, e);
    }
    new TntpTags(netTags, tripsTags, model, notices).applyTo(network);
    return network.build();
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
