package io.dualflow.jmh.run;

import io.dualflow.jmh.suite.Forks;
import io.dualflow.jmh.suite.Spec;
import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.instance.Instances;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Network;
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
  private final Map<String, Network> networks = new HashMap<>();
  private final @Nullable Path trips;
  private final Consumer<String> notices;

  public Inputs(@Nullable Path data, @Nullable Path trips, Consumer<String> notices) {
    this.data = data;
    this.trips = trips;
    this.notices = notices;
  }

  /** Reads an instance now, so that bad input stops the run before any fork, and names it. */
  public String add(String instance) {
    Network network = Instances.load(instance, data, trips, notices);
    String label = network.name().replaceAll("[,=\\s\"']", "_");
    if (!Generators.isSpec(instance)) {
      String file = Instances.locate(instance, data).toString();
      String stem = label;
      for (int n = 2; !fileOfLabel.getOrDefault(label, file).equals(file); n++) {
        label = stem + "-" + n;
      }
      fileOfLabel.put(label, file);
    }
    networks.put(label, network);
    return label;
  }

  /** The JVM flags that a fork needs to find the row's instance. */
  public List<String> flags(Row row) {
    String label = row.params().get("instance");
    List<String> flags = new ArrayList<>(Environment.userFlags());
    if (fileOfLabel.containsKey(label)) {
      flags.add("-D" + Forks.FILE_PROPERTY + label + "=" + fileOfLabel.get(label));
      if (trips != null) {
        flags.add("-D" + Forks.TRIPS_PROPERTY + label + "=" + trips);
      }
    } else if (data != null) {
      flags.add("-Ddualflow.data=" + data);
    }
    return flags;
  }

  /** The checksum of each problem that the rows use. */
  public Map<String, String> checksums(List<Row> rows) {
    Map<String, String> checksums = new TreeMap<>();
    for (Row row : rows) {
      String label = row.params().get("instance");
      if (label != null && !checksums.containsKey(row.problemKey())) {
        Network network =
            networks.computeIfAbsent(label, name -> Instances.load(name, data, null, notices));
        checksums.put(
            row.problemKey(),
            Checksum.of(
                new FlowProblem(
                    network, Spec.parse(row.params().getOrDefault("cost", "bpr")).toModel())));
      }
    }
    return checksums;
  }
}
