package io.dualflow.solver.internal.format.answer;

import io.dualflow.solver.internal.format.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Where a flows file keeps what; -1 for a column that it lacks.
 *
 * @param link the link's place in the network
 * @param dual the price less the link's cost without flow, as LP solvers give it
 * @param classes each vehicle class's flow, or nothing
 */
record FlowColumns(
    int from, int to, int link, int flow, int price, int dual, List<Integer> classes) {
  private static final List<String> FROM =
      ends("from", "init", "tail", "source", "src", "start", "a", "u", "i", "origin", "o");
  private static final List<String> TO =
      ends(
          "to",
          "term",
          "head",
          "target",
          "dest",
          "dst",
          "end",
          "b",
          "v",
          "j",
          "destination",
          "sink",
          "d");
  private static final List<String> LINK =
      List.of("link", "linkid", "arc", "arcid", "edge", "edgeid", "id");
  private static final List<String> FLOW =
      List.of(
          "flow",
          "volume",
          "totalflow",
          "totalvolume",
          "flowtotal",
          "flows",
          "vol",
          "load",
          "x",
          "value");
  private static final List<String> PRICE =
      List.of("price", "marginalcost", "cost", "linkcost", "traveltime", "congestedtime", "time");
  private static final List<String> DUAL =
      List.of("dual", "shadowprice", "multiplier", "surcharge");

  private static List<String> ends(String... words) {
    List<String> names = new ArrayList<>();
    for (String word : words) {
      names.addAll(List.of(word, word + "node", word + "nodeid", word + "id", "node" + word));
    }
    return List.copyOf(names);
  }

  /** The columns of a file without a header: a flow alone, or from, to, flow and perhaps price. */
  static FlowColumns byPlace(int width) {
    return width == 1
        ? new FlowColumns(-1, -1, -1, 0, -1, -1, List.of())
        : new FlowColumns(0, 1, -1, 2, width > 3 ? 3 : -1, -1, List.of());
  }

  static FlowColumns byName(List<String> names) {
    List<Integer> classes = new ArrayList<>();
    for (int at = classColumn(names, 1); at >= 0; at = classColumn(names, classes.size() + 1)) {
      classes.add(at);
    }
    int flow = Cells.find(names, FLOW);
    int[] alike =
        IntStream.range(0, names.size())
            .filter(at -> names.get(at).matches("(?!.*(free|cap|time|ratio)).*(flow|volume).*"))
            .toArray();
    return new FlowColumns(
        Cells.find(names, FROM),
        Cells.find(names, TO),
        Cells.find(names, LINK),
        flow < 0 && classes.isEmpty() && alike.length == 1 ? alike[0] : flow,
        Cells.find(names, PRICE),
        Cells.find(names, DUAL),
        classes);
  }

  private static int classColumn(List<String> names, int number) {
    return Cells.find(names, List.of("flow" + number, "volume" + number, "flowclass" + number));
  }

  boolean hasFlows() {
    return flow >= 0 || !classes.isEmpty();
  }

  boolean hasEnds() {
    return from >= 0 && to >= 0;
  }

  void noteUnused(List<String> names, Lines lines, Consumer<String> notices) {
    List<Integer> used = new ArrayList<>(classes);
    used.addAll(List.of(from, to, link, flow, dual >= 0 ? dual : price));
    Cells.noteUnused(names, used, lines, notices);
  }
}
