package io.dualflow.solver.internal.format;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.solver.internal.format.mmcf.MmcfReader;
import io.dualflow.solver.internal.format.text.OutputFile;
import io.dualflow.solver.internal.format.tntp.TripsFiles;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Problem;
import io.dualflow.solver.problem.SteinerProblem;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Writes generated problems in the formats that the readers take, losing no digit. */
public final class InstanceWriter {
  private InstanceWriter() {}

  /**
   * Writes STP for a Steiner problem, TNTP if the name ends in {@code .tntp}, and else MMCF.
   *
   * @return the files written
   */
  public static List<Path> write(Problem problem, Path file) {
    if (problem instanceof SteinerProblem steiner) {
      OutputFile.write(file, out -> writeStp(steiner, out));
      return List.of(file);
    }
    FlowProblem flow = (FlowProblem) problem;
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".tntp")) {
      Path trips = TripsFiles.usual(file);
      writeTntp(flow, file, trips);
      return List.of(file, trips);
    }
    if (firstThroughNode(flow) > 1) {
      throw new InputException(
          file + ": MMCF cannot hold zones; write TNTP, with a name that ends in _net.tntp");
    }
    OutputFile.write(file, out -> writeMmcf(flow, out));
    return List.of(file);
  }

  public static void writeTntp(FlowProblem problem, Path net, Path trips) {
    OutputFile.checkWritable(net);
    OutputFile.write(trips, out -> writeTrips(problem, out));
    OutputFile.write(net, out -> writeLinks(problem, out));
  }

  private static void writeStp(SteinerProblem problem, Writer out) throws IOException {
    int nodes =
        IntStream.concat(
                problem.edges().stream().mapToInt(edge -> Math.max(edge.u(), edge.v())),
                problem.terminals().stream().mapToInt(terminal -> terminal))
            .max()
            .orElse(0);
    out.write("33D32945 STP File, STP Format Version 1.0\n\n");
    if (problem.fixedCost() > 0) {
      out.write("SECTION Presolve\nFixed " + exact(problem.fixedCost()) + "\nEND\n\n");
    }
    out.write("SECTION Graph\n");
    out.write("Nodes " + nodes + "\nEdges " + problem.edges().size() + "\n");
    for (SteinerProblem.Edge edge : problem.edges()) {
      out.write("E " + edge.u() + " " + edge.v() + " " + exact(edge.cost()) + "\n");
    }
    out.write("END\n\nSECTION Terminals\nTerminals " + problem.terminals().size() + "\n");
    for (int terminal : problem.terminals()) {
      out.write("T " + terminal + "\n");
    }
    out.write("END\n\nEOF\n");
  }

  private static void writeMmcf(FlowProblem problem, Writer out) throws IOException {
    List<Link> links = problem.network().links();
    Demand demand = problem.demand();
    out.write(largestId(problem) + "\n" + links.size() + "\n" + demand.commodityCount() + "\n");
    for (Link link : links) {
      out.write(link.from() + " " + link.to() + " ");
      double capacity = Double.isFinite(link.capacity()) ? link.capacity() : MmcfReader.NO_LIMIT;
      out.write(exact(link.freeFlowTime()) + " " + exact(capacity) + "\n");
    }
    for (int group = 0; group < demand.groupCount(); group++) {
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        out.write(problem.nodeId(demand.source(group)) + " ");
        out.write(problem.nodeId(demand.destination(k)) + " " + exact(demand.amount(k)) + "\n");
      }
    }
  }

  private static void writeLinks(FlowProblem problem, Writer out) throws IOException {
    out.write("<NUMBER OF ZONES> " + zones(problem) + "\n");
    out.write("<NUMBER OF NODES> " + largestId(problem) + "\n");
    out.write("<FIRST THRU NODE> " + firstThroughNode(problem) + "\n");
    out.write("<NUMBER OF LINKS> " + problem.network().links().size() + "\n");
    if (problem.network().tollWeight() > 0 || problem.network().distanceWeight() > 0) {
      out.write("<TOLL FACTOR> " + exact(problem.network().tollWeight()) + "\n");
      out.write("<DISTANCE FACTOR> " + exact(problem.network().distanceWeight()) + "\n");
    }
    out.write("<END OF METADATA>\n\n");
    out.write("~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\tpower");
    out.write("\tspeed\ttoll\tlink_type\t;\n");
    for (Link link : problem.network().links()) {
      out.write("\t" + link.from() + "\t" + link.to());
      for (double value :
          new double[] {
            link.capacity(),
            link.length(),
            link.freeFlowTime(),
            link.b(),
            link.power(),
            0,
            link.toll(),
            1
          }) {
        out.write("\t" + exact(value));
      }
      out.write("\t;\n");
    }
  }

  private static void writeTrips(FlowProblem problem, Writer out) throws IOException {
    Demand demand = problem.demand();
    double total = IntStream.range(0, demand.commodityCount()).mapToDouble(demand::amount).sum();
    out.write("<NUMBER OF ZONES> " + zones(problem) + "\n");
    out.write("<TOTAL OD FLOW> " + exact(total) + "\n<END OF METADATA>\n");
    for (int group = 0; group < demand.groupCount(); group++) {
      out.write("\nOrigin " + problem.nodeId(demand.source(group)) + "\n");
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        out.write(problem.nodeId(demand.destination(k)) + " : " + exact(demand.amount(k)) + ";\n");
      }
    }
  }

  private static long largestId(FlowProblem problem) {
    return IntStream.range(0, problem.graph().nodeCount())
        .mapToLong(problem::nodeId)
        .max()
        .orElse(0);
  }

  private static long firstThroughNode(FlowProblem problem) {
    return 1
        + IntStream.range(0, problem.graph().nodeCount())
            .filter(node -> !problem.graph().isCrossable(node))
            .mapToLong(problem::nodeId)
            .max()
            .orElse(0);
  }

  /** Where no node is closed to through traffic, trips may start at any. */
  private static long zones(FlowProblem problem) {
    long zones = firstThroughNode(problem) > 1 ? firstThroughNode(problem) - 1 : largestId(problem);
    Demand demand = problem.demand();
    return IntStream.concat(
            IntStream.range(0, demand.groupCount()).map(demand::source),
            IntStream.range(0, demand.commodityCount()).map(demand::destination))
        .mapToLong(problem::nodeId)
        .reduce(zones, Math::max);
  }

  private static String exact(double value) {
    return value == (double) (long) value ? Long.toString((long) value) : Double.toString(value);
  }
}
