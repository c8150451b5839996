package io.dualflow.solver;

import com.sun.management.ThreadMXBean;
import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.internal.newton.ScalarNewton;
import io.dualflow.solver.internal.newton.SigmaStep;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.qp.KiwielQp;
import io.dualflow.solver.internal.steiner.bound.Relaxation;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Calls each vector kernel until C2 has compiled its callers too, and prints what it allocates. */
final class KernelProbe {
  static final int KERNELS = 6;

  /** Scales the counts at which the JIT compiles. Unscaled, C2 takes a method at 5,000 calls. */
  static final double THRESHOLD_SCALE = 0.2;

  private static final int CALLS = (int) (15_000 * THRESHOLD_SCALE);
  private static final int INPUTS = 4;
  private static final int ROUNDS_AT_LAST = 10;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final Random RANDOM = new Random(1);

  private KernelProbe() {}

  public static void main(String[] args) {
    probe("oracle", oracle());
    probe("sigma-step under BPR", sigmaStep("bpr"));
    probe("sigma-step under Kleinrock", sigmaStep("kleinrock"));
    probe("QP", qp(Double.POSITIVE_INFINITY));
    probe("QP with bounds", qp(0.05));
    probe("Steiner relaxation", relaxation());
  }

  private static void probe(String name, IntConsumer kernel) {
    bytesOfRound(kernel);
    long first = bytesOfRound(kernel);
    for (int round = 0; round < CALLS / INPUTS; round++) {
      bytesOfRound(kernel);
    }
    // Boxing shows in every round, and a late compilation in one.
    long last = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS_AT_LAST; round++) {
      last = Math.min(last, bytesOfRound(kernel));
    }
    System.out.println(name + ": " + first + " bytes at first, " + last + " at last");
  }

  private static long bytesOfRound(IntConsumer kernel) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    for (int input = 0; input < INPUTS; input++) {
      kernel.accept(input);
    }
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  private static double[][] vectors(int count, int length, double least, double most) {
    return Stream.generate(() -> RANDOM.doubles(length, least, most).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  /** A complete graph has fronts, and demand between all its nodes is loaded by a sweep. */
  private static IntConsumer oracle() {
    int nodes = 16;
    int[] tails = IntStream.range(0, nodes * nodes).map(pair -> pair / nodes).toArray();
    int[] heads = IntStream.range(0, nodes * nodes).map(pair -> pair % nodes).toArray();
    double[][] lengths = vectors(INPUTS, tails.length, 0.1, 1);
    Demand demand = new Demand(nodes, tails, heads, lengths[0]);
    Oracle oracle = Oracles.create("batch", new Digraph(nodes, tails, heads), demand, 1);
    double[] flows = new double[tails.length];
    return input -> oracle.route(lengths[input], flows);
  }

  private static IntConsumer sigmaStep(String cost) {
    ArcCosts costs = Problems.generated("grid:25", cost).costs();
    int arcs = costs.arcCount();
    double[][] aggregates = vectors(INPUTS, arcs, -20, 0);
    double[] centre =
        IntStream.range(0, arcs).mapToDouble(arc -> 1.5 * costs.minimumPrice(arc)).toArray();
    double stepSize = centre[0] / 20;
    double[] slopes = new double[arcs];
    double[] point = new double[arcs];
    SigmaStep step = ScalarNewton.fastest(costs);
    return input -> {
      step.setCentre(centre);
      step.solve(stepSize, aggregates[input], slopes, point);
    };
  }

  private static IntConsumer qp(double bound) {
    int dimension = 70;
    double[][] slopes = vectors(10, dimension, -1, 1);
    double[][] linearTerms = vectors(INPUTS, dimension, -0.2, 0.2);
    double[] upper = new double[dimension];
    Arrays.fill(upper, bound);
    double[] lower = Arrays.stream(upper).map(value -> -value).toArray();
    double[] step = new double[dimension];
    KiwielQp qp = new KiwielQp(dimension, slopes.length, Dense.fastest());
    return input -> {
      qp.clear();
      qp.setStepSize(1);
      qp.setBounds(lower, upper);
      qp.setLinearTerm(linearTerms[input]);
      for (double[] slope : slopes) {
        qp.addCut(slope, 0);
      }
      qp.solve();
      qp.step(step);
    };
  }

  private static IntConsumer relaxation() {
    SteinerGraph graph = SteinerGraph.of(Generators.generateSteiner("steiner:49:9"));
    Relaxation relaxation = Relaxation.create(graph, new WorkerPool(1), true);
    double[][] points = vectors(INPUTS, graph.nodeCount * Relaxation.width(graph), 0, 50);
    double[] subgradient = new double[points[0].length];
    double[] arcsUsed = new double[graph.head.length];
    return input -> relaxation.evaluate(points[input], subgradient, arcsUsed);
  }
}
