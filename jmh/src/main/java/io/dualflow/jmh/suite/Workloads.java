package io.dualflow.jmh.suite;

import io.dualflow.oracle.graph.Reachability;
import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.instance.Instances;
import io.dualflow.solver.instance.NetworkFiles;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Problem;
import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.text.Decoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Turns a benchmark's parameters into its input. */
public final class Workloads {
  /** The generated instances that the suites use unless told otherwise. */
  public static final String PLANAR = "planar:1000";

  public static final String GRID = "grid:625";
  public static final String ROAD = "road:2000";

  public static final String STEINER = "steiner:1600";

  /** For quick runs. */
  public static final String SMALL = "planar:400";

  public static final String SMALL_STEINER = "steiner:900";

  /** A benchmark takes these sets of lengths in turn, so that no branch predictor can learn one. */
  static final int LENGTH_SETS = 8;

  private Workloads() {}

  /** The folder in which instances are found by name, if the user has named one. */
  public static @Nullable Path defaultData() {
    String folder = System.getProperty("dualflow.data", System.getenv("DUALFLOW_DATA"));
    return folder == null || folder.isEmpty() ? null : Path.of(folder);
  }

  /** The problem that an {@code instance} and a {@code cost} parameter stand for. */
  public static Problem load(String instance, String cost) {
    String trips = System.getProperty(Forks.TRIPS_PROPERTY + instance);
    Problem problem =
        Instances.problem(
            fileOf(instance),
            defaultData(),
            trips == null ? null : Path.of(trips),
            Spec.parse(cost).toModel(),
            notice -> {});
    Findings.size(problem);
    return problem;
  }

  private static String fileOf(String instance) {
    return System.getProperty(Forks.FILE_PROPERTY + instance, instance);
  }

  /** Unpacks an instance's own TNTP files, if it has any. */
  static void unpackTntp(String instance, Path net, Path trips) throws IOException {
    Path file =
        Generators.isSpec(instance) ? null : Instances.locate(fileOf(instance), defaultData());
    if (file == null || NetworkFiles.isMmcf(file)) {
      return;
    }
    try (InputStream links = Decoding.open(file);
        InputStream demand = Decoding.open(NetworkFiles.tripsBeside(file))) {
      Files.copy(links, net);
      Files.copy(demand, trips);
    }
  }

  static SteinerProblem steiner(String instance) {
    if (load(instance, "bpr") instanceof SteinerProblem problem) {
      return problem;
    }
    throw new InputException(instance + ": is no Steiner problem");
  }

  static FlowProblem problem(String instance, String cost) {
    if (!(load(instance, cost) instanceof FlowProblem problem)) {
      throw new InputException(instance + ": is no flow network");
    }
    if (Reachability.findStranded(problem.graph(), problem.demand()).isPresent()) {
      throw new InputException(instance + ": some demand has no path");
    }
    return problem;
  }

  /**
   * Free-flow prices, each raised by up to a half. They depend on no solver, so two revisions are
   * timed on the same lengths.
   */
  static double[][] lengths(FlowProblem problem) {
    Random random = new Random(1);
    double[][] sets = new double[LENGTH_SETS][problem.graph().arcCount()];
    for (double[] lengths : sets) {
      Arrays.setAll(
          lengths, arc -> problem.costs().minimumPrice(arc) * (1 + random.nextDouble() / 2));
    }
    return sets;
  }
}
