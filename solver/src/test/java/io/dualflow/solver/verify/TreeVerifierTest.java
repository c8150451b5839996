package io.dualflow.solver.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.problem.SteinerProblem.Edge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TreeVerifierTest {
  /** The star round node 4 costs 6, on top of a fixed 1000. */
  private static final SteinerProblem STAR =
      new SteinerProblem(
          "star",
          List.of(
              new Edge(4, 1, 9),
              new Edge(1, 4, 2),
              new Edge(2, 4, 2),
              new Edge(3, 4, 2),
              new Edge(1, 2, 4),
              new Edge(5, 6, 0)),
          List.of(1, 2, 3),
          1000);

  @TempDir Path folder;
  private final Verifier verifier = new Verifier(notice -> {});

  private Verification check(String lines) throws IOException {
    return verifier.checkTreeFile(
        STAR, Files.writeString(folder.resolve("tree"), lines.replace('/', '\n')));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "VALUE 1006/1 4/4 2/3 4",
        "c a comment/u,v/4,1/2,4/3,4",
        "Value: 1.006e3/E 1 4/E 2 4/E 3 4"
      })
  void starIsProvedOptimal(String lines) throws IOException {
    Verification found = check(lines);
    assertThat(found.upper()).isEqualTo(1006);
    assertThat(found.lower()).isEqualTo(1006);
    assertThat(found.gap()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "VALUE 1005/1 4/2 4/3 4|VALUE is 1005, but the edges cost 1006",
        "2 4/3 4|do not join terminal node 1",
        "1 4/2 4/2 3|the graph has no edge 2 3",
        "1 4/2 4/3 4/1 2|edge 1 2 is listed twice or closes a cycle",
        "1 4/2 4/3 4/5 6|edge 5 6 is apart"
      })
  void failedCheckNamesItsEdgeOrTerminal(String lines, String message) throws IOException {
    assertThat(check(lines).failures()).anyMatch(failure -> failure.contains(message));
  }

  @Test
  void otherFilesAreBadInput() {
    assertThatThrownBy(() -> check("SECTION Graph/E 1 2 3"))
        .hasMessageContaining("this is a Steiner problem");
    assertThatThrownBy(() -> check("VALUE 6/1 4/2")).hasMessageContaining("tree:3: found 1 fields");
  }

  @Test
  void lowerBoundLiesBetweenTheOptimumAndItsHalf() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      List<Edge> edges = new ArrayList<>();
      for (int edge = 1; edge <= 9; edge++) {
        int u = edge < 6 ? edge : random.nextInt(6);
        edges.add(
            new Edge(u, random.nextInt(Math.min(edge, 6)), random.nextInt(9) / (1.0 + trial % 2)));
      }
      SteinerProblem problem =
          new SteinerProblem("random", edges, random.ints(4, 0, 6).boxed().toList());
      double optimum =
          IntStream.range(0, 1 << edges.size())
              .mapToObj(
                  set ->
                      IntStream.range(0, 9)
                          .filter(i -> ((set >> i) & 1) == 1)
                          .mapToObj(edges::get)
                          .toList())
              .filter(subset -> joins(subset, problem.terminals()))
              .mapToDouble(subset -> subset.stream().mapToDouble(Edge::cost).sum())
              .min()
              .orElseThrow();
      Verification found = verifier.checkTree(problem, edges.subList(0, 5));
      assertThat(found.failures()).isEmpty();
      assertThat(found.lower()).isBetween(optimum / 2, optimum);
    }
  }

  private static boolean joins(List<Edge> edges, List<Integer> terminals) {
    boolean[] reached = new boolean[6];
    reached[terminals.get(0)] = true;
    for (int round = 0; round < reached.length; round++) {
      for (Edge edge : edges) {
        reached[edge.u()] |= reached[edge.v()];
        reached[edge.v()] |= reached[edge.u()];
      }
    }
    return terminals.stream().allMatch(terminal -> reached[terminal]);
  }
}
