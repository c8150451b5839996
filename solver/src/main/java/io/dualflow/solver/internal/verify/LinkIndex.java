package io.dualflow.solver.internal.verify;

import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Leads from the terms of an answer's file to a problem's links and arcs. */
final class LinkIndex {
  private record Ends(long from, long to) {}

  private final Map<Ends, List<Integer>> between = new HashMap<>();
  private final int[] arcOfLink;

  LinkIndex(FlowProblem problem) {
    List<Link> links = problem.network().links();
    for (int index = 0; index < links.size(); index++) {
      Link link = links.get(index);
      between
          .computeIfAbsent(new Ends(link.from(), link.to()), ends -> new ArrayList<>(1))
          .add(index);
    }
    arcOfLink = new int[links.size()];
    Arrays.fill(arcOfLink, -1);
    for (int arc = 0; arc < problem.graph().arcCount(); arc++) {
      arcOfLink[problem.linkOf(arc)] = arc;
    }
  }

  /** The links from one node id to another, in the network's order. */
  List<Integer> between(long from, long to) {
    return between.getOrDefault(new Ends(from, to), List.of());
  }

  /** -1 for a closed link. */
  int arcOf(int link) {
    return arcOfLink[link];
  }
}
