package io.dualflow.jmh.peer;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.solver.internal.format.InstanceWriter;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Internal: sees to it that all sides of a race read one problem. tap-b takes ten columns by their
 * place and tags in capitals, and knows no closed or unlimited link. It applies a trips file's
 * multiplier and factors as we do.
 */
public final class RaceFiles {
  private static final int COLUMNS = 10;
  private static final String ZONES = "<NUMBER OF ZONES>";
  private static final String END = "<END OF METADATA>";

  private RaceFiles() {}

  /**
   * Keeps the files if they exist and tap-b reads them as we do, and else writes plain ones.
   *
   * @return the problem in the terms of those files; it has the same optimum
   */
  public static FlowProblem settle(FlowProblem problem, Path net, Path trips) throws IOException {
    if (Files.exists(net)
        && hasPlainTags(problem, net, trips)
        && hasPlainRows(problem.network(), net)) {
      return problem;
    }
    FlowProblem plain = plain(problem);
    InstanceWriter.writeTntp(plain, net, trips);
    return plain;
  }

  private static boolean hasPlainTags(FlowProblem problem, Path net, Path trips)
      throws IOException {
    Map<String, Double> ofNet = tags(net);
    Map<String, Double> ofTrips = tags(trips);
    double zones = ofNet.getOrDefault(ZONES, Double.NaN);
    double nodes = ofNet.getOrDefault("<NUMBER OF NODES>", Double.NaN);
    Demand demand = problem.demand();
    return ofNet.containsKey(END)
        && ofTrips.containsKey(END)
        && zones == ofTrips.getOrDefault(ZONES, Double.NaN)
        && ofNet.getOrDefault("<NUMBER OF LINKS>", Double.NaN) == problem.network().links().size()
        && ids(problem).allMatch(id -> id >= 1 && (double) id <= nodes)
        && IntStream.concat(
                IntStream.range(0, demand.groupCount()).map(demand::source),
                IntStream.range(0, demand.commodityCount()).map(demand::destination))
            .allMatch(node -> (double) problem.nodeId(node) <= zones);
  }

  /** The tags down to the end of the metadata; none if anything else stands there. */
  private static Map<String, Double> tags(Path file) throws IOException {
    Map<String, Double> tags = new HashMap<>();
    try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      String line;
      while (!tags.containsKey(END) && (line = in.readLine()) != null) {
        String text = line.strip();
        String tag = text.substring(0, text.indexOf('>') + 1);
        String value = text.substring(tag.length());
        if (isContent(text)) {
          if (!tag.matches("<[A-Z]+( [A-Z]+)*>") || value.matches("\\s*\\d*,\\d+")) {
            return Map.of();
          }
          tags.put(tag, Numbers.parse(value));
        }
      }
    }
    return tags;
  }

  private static boolean isContent(String line) {
    return !line.isEmpty() && !line.startsWith("~");
  }

  private static boolean hasPlainRows(Network network, Path net) throws IOException {
    List<String> rows;
    try (Stream<String> lines = Files.lines(net, StandardCharsets.ISO_8859_1)) {
      rows =
          lines
              .map(String::strip)
              .filter(line -> isContent(line) && !line.startsWith("<"))
              .toList();
    }
    return rows.size() == network.links().size()
        && IntStream.range(0, rows.size())
            .allMatch(i -> spells(rows.get(i), network.links().get(i)));
  }

  private static boolean spells(String row, Link link) {
    double[] cells =
        Stream.of(row.replace(';', ' ').split("\\s+")).mapToDouble(Numbers::parse).toArray();
    return cells.length >= COLUMNS
        && !row.contains(",")
        && Arrays.stream(cells, 0, COLUMNS).allMatch(Double::isFinite)
        && cells[2] > 0
        && link.equals(
            new Link(
                (long) cells[0],
                (long) cells[1],
                cells[2],
                cells[3],
                cells[4],
                cells[5],
                cells[6],
                cells[8]));
  }

  /** The open links, with finite capacities and ids from 1 up, and the demand as it is scaled. */
  private static FlowProblem plain(FlowProblem problem) {
    long[] ids = ids(problem).sorted().toArray();
    LongUnaryOperator rank = id -> Arrays.binarySearch(ids, id) + 1L;
    Network network = problem.network();
    Network.Builder plain =
        new Network.Builder(network.name())
            .weights(network.tollWeight(), network.distanceWeight())
            .firstThroughNode(
                1
                    + IntStream.range(0, ids.length)
                        .filter(node -> !problem.graph().isCrossable(node))
                        .count());
    for (Link link : network.links()) {
      // With no limit the time is constant, and a capacity of 0 is allowed only where it is.
      boolean limited = link.capacity() > 0 && Double.isFinite(link.capacity());
      if (!link.isClosed()) {
        plain.link(
            new Link(
                rank.applyAsLong(link.from()),
                rank.applyAsLong(link.to()),
                limited ? link.capacity() : 1,
                link.length(),
                link.freeFlowTime(),
                limited || link.power() == 0 ? link.b() : 0,
                link.power(),
                link.toll()));
      }
    }
    Demand demand = problem.demand();
    for (int group = 0; group < demand.groupCount(); group++) {
      long origin = rank.applyAsLong(problem.nodeId(demand.source(group)));
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        plain.trip(
            origin, rank.applyAsLong(problem.nodeId(demand.destination(k))), demand.amount(k));
      }
    }
    return new FlowProblem(plain.build(), FlowModel.defaults());
  }

  private static LongStream ids(FlowProblem problem) {
    return IntStream.range(0, problem.graph().nodeCount()).mapToLong(problem::nodeId);
  }
}
