package io.dualflow.jmh.peer;

import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The user's binary of tap-b, Dial's Algorithm B, with its default settings. */
public final class TapB implements Contestant {
  private static final String PARAMETERS = "parameters.txt";
  private static final Pattern FLOW = Pattern.compile("\\((\\d+),(\\d+)\\)\\s+(\\S+).*");

  private final String binary;

  public TapB(String binary) {
    this.binary = binary;
  }

  @Override
  public List<String> prepare(Path folder, double relativeGap, int threads, double timeLimit)
      throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add("<NETWORK FILE> " + NET);
    lines.add("<TRIPS FILE> " + TRIPS);
    lines.add("<FILE PATH> ./");
    lines.add("<DATA PATH> ./");
    lines.add("<FLOWS FILE> " + FLOWS);
    lines.add("<CONVERGENCE GAP> " + relativeGap);
    if (Double.isFinite(timeLimit)) {
      lines.add("<MAX RUN TIME> " + timeLimit);
    }
    lines.add("<NUMBER OF THREADS> " + threads);
    Files.write(folder.resolve(PARAMETERS), lines);
    return List.of(binary, PARAMETERS);
  }

  /** Its lines {@code (from,to) flow} are in the network's order. */
  @Override
  public double[] flows(Path folder, Network network) throws IOException {
    List<Matcher> rows =
        Files.readAllLines(folder.resolve(FLOWS)).stream()
            .map(FLOW::matcher)
            .filter(Matcher::matches)
            .toList();
    double[] flows = new double[network.links().size()];
    for (int i = 0; i < flows.length; i++) {
      Link link = network.links().get(i);
      if (i >= rows.size()
          || Long.parseLong(rows.get(i).group(1)) != link.from()
          || Long.parseLong(rows.get(i).group(2)) != link.to()) {
        throw new IllegalStateException(
            "tap-b wrote no flow for link " + link.from() + " -> " + link.to());
      }
      flows[i] = Numbers.parse(rows.get(i).group(3)) + 0.0;
    }
    return flows;
  }
}
