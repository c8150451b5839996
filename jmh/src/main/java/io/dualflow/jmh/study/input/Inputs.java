package io.dualflow.jmh.study.input;

import io.dualflow.jmh.fixture.Forks;
import io.dualflow.jmh.fixture.NameWithOptions;
import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.instance.Instances;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Problem;
import io.dualflow.solver.problem.SteinerProblem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The instances of a run. A row names a file by a label, and the fork learns its path from a
 * property, so that rows from different machines match.
 */
public final class Inputs {
  private final @Nullable Path data;
  private final Map<String, String> fileOfLabel = new LinkedHashMap<>();
  private final Map<String, Problem> problems = new HashMap<>();
  private final List<Path> trips;
  private final FlowModel reading;
  private final Consumer<String> notices;

  public Inputs(@Nullable Path data, List<Path> trips, Consumer<String> notices) {
    this(data, trips, FlowModel.defaults(), notices);
  }

  /** Checks the files under a model that may allow more than BPR does. */
  public Inputs(
      @Nullable Path data, List<Path> trips, FlowModel reading, Consumer<String> notices) {
    this.reading = reading;
    this.data = data;
    this.trips = trips;
    this.notices = notices;
  }

  /** Reads an instance now, so that bad input stops the run before any fork, and names it. */
  public String add(String instance) {
    Problem problem = Instances.problemWithClasses(instance, data, trips, reading, notices);
    String label = problem.name().replaceAll("[,=\\s\"']", "_");
    if (!Generators.isSpec(instance)) {
      String file = Instances.locate(instance, data).toString();
      String stem = label;
      for (int n = 2; !fileOfLabel.getOrDefault(label, file).equals(file); n++) {
        label = stem + "-" + n;
      }
      fileOfLabel.put(label, file);
    }
    problems.put(label, problem);
    return label;
  }

  /** Like {@link #add}, for a file whose rows have a label already. */
  public void addAs(String label, String instance) {
    fileOfLabel.put(label, Instances.locate(instance, data).toString());
    problems.put(label, Instances.problemWithClasses(instance, data, trips, reading, notices));
  }

  /** The JVM flags that a fork needs to find the row's instance. */
  public List<String> flags(Row row) {
    String label = row.params().get("instance");
    List<String> flags = new ArrayList<>();
    if (label != null && fileOfLabel.containsKey(label)) {
      flags.add("-D" + Forks.FILE_PROPERTY + label + "=" + fileOfLabel.get(label));
      for (int k = 0; k < trips.size(); k++) {
        flags.add("-D" + Forks.tripsProperty(label, k) + "=" + trips.get(k));
      }
    } else if (data != null) {
      flags.add("-Ddualflow.data=" + data);
    }
    return flags;
  }

  /** Steiner problems go to the Steiner suite, and networks to the others. */
  public boolean suits(Row row) {
    String label = row.params().get("instance");
    return label == null
        || (problem(label) instanceof SteinerProblem)
            == OwnSuites.CONVENTIONS.suiteOf(row.benchmark()).equals("steiner");
  }

  /** The file behind a label; null for a generated instance. */
  public @Nullable Path file(String label) {
    String file = fileOfLabel.get(label);
    return file == null ? null : Path.of(file);
  }

  public Problem problem(String label) {
    return problems.computeIfAbsent(
        label, name -> Instances.problem(name, data, null, reading, notices));
  }

  /** The checksum of each problem that the rows use. */
  public Map<String, String> checksums(List<Row> rows) {
    Map<String, String> checksums = new TreeMap<>();
    for (Row row : rows) {
      String label = row.params().get("instance");
      if (label != null && !checksums.containsKey(OwnSuites.CONVENTIONS.checksumKey(row))) {
        FlowModel model = NameWithOptions.parse(row.params().getOrDefault("cost", "bpr")).toModel();
        String sum =
            problem(label) instanceof FlowProblem flow
                ? Checksum.of(new FlowProblem(flow.network(), model))
                : Checksum.of((SteinerProblem) problem(label));
        checksums.put(OwnSuites.CONVENTIONS.checksumKey(row), sum);
      }
    }
    return checksums;
  }
}
