package io.dualflow.jmh.study.input;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.problem.VehicleClass;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * SHA-256 of a problem's numbers, so that it is the same however the file was spelled or packed.
 */
final class Checksum {
  private final MessageDigest digest;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

  private Checksum() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM must have SHA-256", e);
    }
  }

  static String of(FlowProblem problem) {
    Checksum sum = new Checksum();
    for (Link link : problem.network().links()) {
      sum.add((double) link.from(), (double) link.to(), link.capacity(), link.length());
      sum.add(link.freeFlowTime(), link.b(), link.power(), link.toll());
    }
    sum.add(problem.network().tollWeight(), problem.network().distanceWeight());
    for (int node = 0; node < problem.graph().nodeCount(); node++) {
      sum.add(problem.graph().isCrossable(node) ? 1 : 0);
    }
    for (VehicleClass vehicles : problem.classes()) {
      sum.add(vehicles.demand());
      for (int arc = 0; problem.classes().size() > 1 && arc < problem.graph().arcCount(); arc++) {
        sum.add(problem.costs().minimumPrice(arc) + vehicles.surcharge(arc));
      }
    }
    return sum.finish();
  }

  static String of(SteinerProblem problem) {
    Checksum sum = new Checksum();
    problem.edges().forEach(edge -> sum.add(edge.u(), edge.v(), edge.cost()));
    problem.terminals().forEach(terminal -> sum.add(terminal));
    if (problem.fixedCost() > 0) {
      // Negated, so that it cannot pass for one more terminal.
      sum.add(-problem.fixedCost());
    }
    return sum.finish();
  }

  private String finish() {
    digest.update(buffer.flip());
    return HexFormat.of().formatHex(digest.digest());
  }

  private void add(Demand demand) {
    for (int group = 0; group < demand.groupCount(); group++) {
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        add(demand.source(group), demand.destination(k), demand.amount(k));
      }
    }
  }

  private void add(double... values) {
    for (double value : values) {
      if (!buffer.hasRemaining()) {
        digest.update(buffer.flip());
        buffer.clear();
      }
      buffer.putDouble(value);
    }
  }
}
