package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --cost linear} from the file to the files written. */
class LinearCostTest {
  /** From 1 to 3 by a free link of 6 or a dearer one of 5, and then an unlimited one. */
  private static final String NETWORK =
      """
      3 4 1
      1 2 0 6
      1 2 4 5
      2 3 1 -1
      1 3 0.5 0
      1 3 10
      """;

  @TempDir Path folder;

  private Path network() throws IOException {
    return Files.writeString(folder.resolve("net.txt"), NETWORK);
  }

  @Test
  void freeUnlimitedAndClosedLinksAreReadAndTheAnswerVerifies() throws IOException {
    Path flows = folder.resolve("flows.csv");
    Path paths = folder.resolve("paths.csv");
    Cli solve =
        Cli.run("solve", network(), "--cost linear --json --flows", flows, "--paths", paths);
    assertThat(solve.expect(0).json().get("upper").asDouble()).isCloseTo(26, within(26e-5));
    Cli.run("verify", network(), "--cost linear --flows", flows, "--paths", paths).expect(0);
    Cli.run("solve", network()).expectRefusal("net.txt:5: capacity is 0");
  }

  @Test
  void overloadWritesThePricesThatProveIt() throws IOException {
    Path flows = folder.resolve("flows.csv");
    Cli solve = Cli.run("solve", network(), "--cost linear --demand-scale 1.2 --flows", flows);
    assertThat(solve.expect(4).err()).contains("does not fit", "link 1 -> 2");
    List<Double> prices =
        Files.readAllLines(flows).stream()
            .skip(1)
            .map(row -> Double.valueOf(row.split(",")[3]))
            .toList();
    double first = prices.get(0);
    double second = prices.get(1) - 4;
    assertThat(12 * Math.min(first, second)).isGreaterThan(6 * first + 5 * second);
    assertThat(prices.subList(2, 4)).containsExactly(1.0, Double.POSITIVE_INFINITY);
  }
}
