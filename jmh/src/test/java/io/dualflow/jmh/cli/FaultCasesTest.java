package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Runs each row of {@code faults/cases.csv}, by the rules of the README beside it. */
class FaultCasesTest {
  /** The table gives an optimum to nine digits. */
  private static final double ROUNDING = 1e-8;

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/faults/cases.csv", numLinesToSkip = 1)
  void givesTheRightResult(
      String arguments, int exit, Double value, String verdicts, String message)
      throws URISyntaxException {
    Path folder =
        Path.of(Objects.requireNonNull(getClass().getResource("/faults/cases.csv")).toURI())
            .resolveSibling("");
    Object[] words =
        Stream.of((arguments + " --json").split(" "))
            .map(word -> Files.exists(folder.resolve(word)) ? folder.resolve(word) : word)
            .toArray();
    Cli run = Cli.run(words).expect(exit);
    boolean solves = arguments.startsWith("solve");
    if (message != null) {
      // A file's name must not pass for the message.
      String said = solves ? run.err() : run.err() + run.out();
      assertThat(said.replace(folder.toString(), "").replaceAll("[\\w-]+\\.(tntp|stp|json)", ""))
          .containsIgnoringCase(message);
    }
    if (verdicts != null) {
      assertThat(results(run).map(row -> row.get("verdict").asText()).sorted())
          .containsExactly(verdicts.split(" "));
    }
    if (value != null && solves) {
      checkBounds(run.json(), value);
    } else if (value != null) {
      assertThat(results(run))
          .singleElement()
          .satisfies(
              row ->
                  assertThat(row.get("ratio").asDouble()).isCloseTo(value, withinPercentage(0.1)));
    }
  }

  private static Stream<JsonNode> results(Cli run) {
    return run.json().get("results").valueStream();
  }

  private static void checkBounds(JsonNode answer, double optimum) {
    double lower = answer.get("lower").asDouble();
    double upper = answer.get("upper").asDouble();
    if (answer.get("cost").asText().equals("steiner")) {
      assertThat(new double[] {lower, upper}).containsOnly(optimum);
    } else {
      assertThat(optimum).isBetween(lower * (1 - ROUNDING), upper * (1 + ROUNDING));
      assertThat(upper - lower).isLessThanOrEqualTo(1e-4 * optimum);
    }
  }
}
