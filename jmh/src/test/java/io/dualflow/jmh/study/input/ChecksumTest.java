package io.dualflow.jmh.study.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.solver.problem.SteinerProblem;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChecksumTest {
  @Test
  void fixedCostCountsOnlyWhereThereIsOne() throws NoSuchAlgorithmException {
    List<SteinerProblem.Edge> edges = List.of(new SteinerProblem.Edge(1, 2, 5));
    ByteBuffer numbers = ByteBuffer.allocate(4 * Double.BYTES);
    numbers.asDoubleBuffer().put(new double[] {1, 2, 5, 1});
    String plain =
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(numbers.array()));
    assertThat(Checksum.of(new SteinerProblem("a", edges, List.of(1)))).isEqualTo(plain);
    assertThat(Checksum.of(new SteinerProblem("a", edges, List.of(1), 2)))
        .isNotIn(plain, Checksum.of(new SteinerProblem("a", edges, List.of(1, 2))));
  }
}
