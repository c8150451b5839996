package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.solver.instance.NetworkFiles;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/** The public instances and sample inputs, which lie outside the project. */
public final class SharedData {
  /** A row of {@code flow-optima.csv}. */
  public record Optimum(
      String name,
      String file,
      String cost,
      String options,
      double lower,
      double upper,
      boolean inPaper) {
    public FlowProblem problem() {
      return new FlowProblem(
          NetworkFiles.read(path("instances/" + file), notice -> {}),
          model(options).withCost(cost));
    }

    public void assertOverlaps(Result result) {
      assertThat(result.lower())
          .as("lower bound of " + this)
          .isLessThanOrEqualTo(upper * (1 + 1e-9));
      assertThat(result.upper())
          .as("upper bound of " + this)
          .isGreaterThanOrEqualTo(lower * (1 - 1e-9));
    }

    @Override
    public String toString() {
      return (name + " " + cost + " " + options).strip();
    }
  }

  private SharedData() {}

  /** Skips the calling test, and says so, if the file is absent. */
  public static Path path(String relative) {
    Path path = Path.of(System.getProperty("dualflow.shared", "../../shared"), relative);
    if (!Files.exists(path)) {
      System.err.println("skipped: this test needs ../shared/" + relative);
      Assumptions.abort("needs ../shared/" + relative);
    }
    return path;
  }

  /** The rows of a CSV file without quoted commas in the columns that are used. */
  public static List<String[]> rows(String relative) {
    try {
      return Files.readAllLines(path(relative)).stream()
          .skip(1)
          .map(line -> line.split(",", -1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows whose name, cost and options match {@code pattern}. */
  public static List<Optimum> optima(String pattern) {
    return optima("flow-optima.csv", pattern);
  }

  /** The same from {@code linear-optima.csv}. */
  public static List<Optimum> linearOptima(String pattern) {
    return optima("linear-optima.csv", pattern);
  }

  private static List<Optimum> optima(String table, String pattern) {
    List<Optimum> optima =
        rows("instances/" + table).stream()
            .map(
                c ->
                    new Optimum(
                        c[0],
                        c[1],
                        c[2],
                        c[3],
                        Double.parseDouble(c[4]),
                        Double.parseDouble(c[5]),
                        c.length > 6 && c[6].equals("yes")))
            .filter(optimum -> optimum.toString().matches(pattern))
            .toList();
    assertThat(optima).isNotEmpty();
    return optima;
  }

  private static FlowModel model(String options) {
    FlowModel model = FlowModel.defaults().withThroughZones(options.contains("--through-zones"));
    Matcher option = Pattern.compile("--(\\S+) ([\\d.]+)(?:/([\\d.]+))?").matcher(options);
    while (option.find()) {
      double value =
          Double.parseDouble(option.group(2))
              / (option.group(3) == null ? 1 : Double.parseDouble(option.group(3)));
      model =
          switch (option.group(1)) {
            case "demand-scale" -> model.withDemandScale(value);
            case "toll-weight" -> model.withTollWeight(value);
            default -> model.withDistanceWeight(value);
          };
    }
    return model;
  }
}
