package io.dualflow.solver.instance;

import io.dualflow.solver.internal.format.text.OutputFile;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.nio.file.Path;
import java.util.Locale;

/** Writes a solution: a row for each link, in the network's order and with its ids. */
public final class FlowFiles {
  private FlowFiles() {}

  /** Writes CSV, or TNTP's flow format if the name ends in {@code .tntp}. No digit is lost. */
  public static void write(Path file, Network network, double[] flows, double[] prices) {
    boolean tntp = file.toString().toLowerCase(Locale.ROOT).endsWith(".tntp");
    String separator = tntp ? "\t" : ",";
    OutputFile.write(
        file,
        out -> {
          out.write(tntp ? "From\tTo\tVolume\tCost\n" : "from,to,flow,price\n");
          for (int i = 0; i < flows.length; i++) {
            Link link = network.links().get(i);
            out.write(
                link.from()
                    + separator
                    + link.to()
                    + separator
                    + flows[i]
                    + separator
                    + prices[i]
                    + "\n");
          }
        });
  }
}
