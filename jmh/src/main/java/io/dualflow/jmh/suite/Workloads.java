package io.dualflow.jmh.suite;

import io.dualflow.oracle.graph.Reachability;
import io.dualflow.solver.instance.Instances;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Network;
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

  /** For quick runs. */
  public static final String SMALL = "planar:400";

  /** A benchmark takes these sets of lengths in turn, so that no branch predictor can learn one. */
  static final int LENGTH_SETS = 8;

  private Workloads() {}

  /** The folder in which instances are found by name, if the user has named one. */
  public static @Nullable Path defaultData() {
    String folder = System.getProperty("dualflow.data", System.getenv("DUALFLOW_DATA"));
    return folder == null || folder.isEmpty() ? null : Path.of(folder);
  }

  /** The problem that an {@code instance} and a {@code cost} parameter stand for. */
  public static FlowProblem problem(String instance, String cost) {
    String file = System.getProperty(Forks.FILE_PROPERTY + instance, instance);
    String trips = System.getProperty(Forks.TRIPS_PROPERTY + instance);
    Network network =
        Instances.load(file, defaultData(), trips == null ? null : Path.of(trips), notice -> {});
    FlowProblem problem = new FlowProblem(network, Spec.parse(cost).toModel());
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
