package io.dualflow.solver.instance;

import io.dualflow.solver.FlowResult;
import io.dualflow.solver.internal.format.text.OutputFile;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import io.dualflow.solver.problem.PathFlow;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Writes a solution: a row for each link, in the network's order and with its ids, or a row for
 * each path.
 */
public final class FlowFiles {
  private FlowFiles() {}

  /** Writes CSV, or TNTP's flow format if the name ends in {@code .tntp}. No digit is lost. */
  public static void write(Path file, Network network, double[] flows, double[] prices) {
    write(file, network, flows, prices, new double[0][]);
  }

  /** The same for a result. If there are several classes, a column follows for each one's flow. */
  public static void write(Path file, FlowProblem problem, FlowResult result) {
    double[][] classFlows =
        new double[problem.classes().size() > 1 ? problem.classes().size() : 0][];
    for (int k = 0; k < classFlows.length; k++) {
      classFlows[k] = result.classFlows(k);
    }
    write(file, problem.network(), result.flows(), result.prices(), classFlows);
  }

  private static void write(
      Path file, Network network, double[] flows, double[] prices, double[][] classFlows) {
    boolean tntp = file.toString().toLowerCase(Locale.ROOT).endsWith(".tntp");
    char separator = tntp ? '\t' : ',';
    OutputFile.write(
        file,
        out -> {
          StringBuilder row =
              new StringBuilder(tntp ? "From\tTo\tVolume\tCost" : "from,to,flow,price");
          for (int k = 1; k <= classFlows.length; k++) {
            row.append(separator).append(tntp ? "Volume_" : "flow_").append(k);
          }
          endRow(row, out);
          for (int i = 0; i < flows.length; i++) {
            Link link = network.links().get(i);
            row.append(link.from()).append(separator).append(link.to());
            row.append(separator).append(flows[i]).append(separator).append(prices[i]);
            for (double[] own : classFlows) {
              row.append(separator).append(own[i]);
            }
            endRow(row, out);
          }
        });
  }

  /**
   * Writes CSV with a row for each path: class, origin, destination, flow and links. Classes and
   * links are numbered from 1, and spaces separate the links.
   *
   * @throws IllegalStateException unless the solve was asked to keep its paths
   */
  public static void writePaths(Path file, FlowResult result) {
    OutputFile.write(
        file,
        out -> {
          StringBuilder row = new StringBuilder("class,origin,destination,flow,links");
          endRow(row, out);
          try {
            result.forEachPath(path -> writePath(path, row, out));
          } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
          }
        });
  }

  private static void writePath(PathFlow path, StringBuilder row, Writer out) {
    row.append(path.vehicleClass() + 1).append(',').append(path.origin());
    row.append(',').append(path.destination()).append(',').append(path.flow());
    char separator = ',';
    for (int link : path.links()) {
      row.append(separator).append(link + 1);
      separator = ' ';
    }
    try {
      endRow(row, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static void endRow(StringBuilder row, Writer out) throws IOException {
    out.append(row.append('\n'));
    row.setLength(0);
  }
}
