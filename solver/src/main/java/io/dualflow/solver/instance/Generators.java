package io.dualflow.solver.instance;

import io.dualflow.solver.internal.format.text.Limits;
import io.dualflow.solver.internal.generate.DraftNetwork;
import io.dualflow.solver.internal.generate.SteinerGenerator;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Network;
import io.dualflow.solver.problem.SteinerProblem;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Seeded instances of any size, feasible under both costs. A spec reads {@code
 * KIND:NODES[:TRIPS[:SEED]]}, where the kind is {@code planar}, {@code grid}, {@code road} or
 * {@code telecom}.
 */
public final class Generators {
  private static final Pattern SPEC =
      Pattern.compile("(?i)(planar|grid|road|telecom|steiner):(.*)");
  private static final int FEWEST_NODES = 4;
  private static final int TRIPS_PER_NODE = 10;
  private static final int NODES_PER_ZONE = 8;
  private static final int BLOCKS_BETWEEN_ARTERIALS = 5;

  private Generators() {}

  /** Whether {@code text} starts like a spec; {@link #generate} checks the rest. */
  public static boolean isSpec(String text) {
    return SPEC.matcher(text).matches();
  }

  /**
   * Whether {@code text} is the spec of a Steiner problem, {@code
   * steiner:NODES[:TERMINALS[:SEED]]}.
   */
  public static boolean isSteinerSpec(String text) {
    return text.toLowerCase(Locale.ROOT).startsWith("steiner:");
  }

  /**
   * Makes the problem of a spec such as {@code steiner:500:20}. One spec always gives the same
   * problem.
   *
   * @throws InputException if the spec is malformed or out of range
   */
  public static SteinerProblem generateSteiner(String spec) {
    int[] numbers = numbers(spec);
    int terminals = numbers.length > 1 ? numbers[1] : (int) Math.ceil(Math.sqrt(numbers[0]) / 2);
    return SteinerGenerator.generate(
        spec, numbers[0], terminals, numbers.length > 2 ? numbers[2] : 1);
  }

  private static int[] numbers(String spec) {
    Matcher parts = SPEC.matcher(spec);
    if (!parts.matches() || !parts.group(2).matches("\\d{1,9}(:\\d{1,9}){0,2}")) {
      throw new InputException(
          spec
              + ": a generator spec reads planar|grid|road|telecom:NODES[:TRIPS[:SEED]] or"
              + " steiner:NODES[:TERMINALS[:SEED]]");
    }
    int[] numbers = Stream.of(parts.group(2).split(":")).mapToInt(Integer::parseInt).toArray();
    int nodes = numbers[0];
    if (nodes < FEWEST_NODES || nodes > Limits.ARCS / 6) {
      throw new InputException(spec + ": the number of nodes must be from 4 to " + Limits.ARCS / 6);
    }
    return numbers;
  }

  /**
   * Makes the network of a spec such as {@code planar:1000}. One spec always gives the same
   * network.
   *
   * @throws InputException if the spec is malformed, out of range, or that of a Steiner problem
   */
  public static Network generate(String spec) {
    if (isSteinerSpec(spec)) {
      throw new InputException(spec + ": is a Steiner problem, and no flow network");
    }
    int[] numbers = numbers(spec);
    int nodes = numbers[0];
    String kind = spec.substring(0, spec.indexOf(':')).toLowerCase(Locale.ROOT);
    boolean allPairs = kind.equals("telecom") && numbers.length == 1;
    long usualTrips = (long) nodes * (allPairs ? nodes - 1 : TRIPS_PER_NODE);
    long trips = numbers.length > 1 ? numbers[1] : usualTrips;
    if (trips > Limits.COMMODITIES) {
      throw new InputException(
          spec + ": the number of trips must be at most " + Limits.COMMODITIES);
    }
    long seed = numbers.length > 2 ? numbers[2] : 1;
    int zones = kind.equals("road") ? Math.max(2, nodes / NODES_PER_ZONE) : 0;
    DraftNetwork sketch = new DraftNetwork(nodes, zones, seed);
    Lattice lattice = new Lattice(zones, nodes - zones, sketch.random);
    switch (kind) {
      case "planar" -> drawPlanar(sketch, lattice);
      case "grid" -> drawGrid(sketch, lattice);
      case "telecom" -> drawBackbone(sketch, lattice);
      default -> drawRoads(sketch, lattice, zones);
    }
    if (allPairs) {
      sketch.addTripsBetweenAll();
    } else {
      sketch.addTrips((int) trips, zones > 0 ? zones : nodes);
    }
    return sketch.build(spec);
  }

  /** Points on the rows of a square, each moved a little at random. The last row may be short. */
  private static final class Lattice {
    final int first;
    final int end;
    final int side;
    private final double[] x;
    private final double[] y;

    Lattice(int first, int count, Random random) {
      this.first = first;
      end = first + count;
      side = (int) Math.ceil(Math.sqrt(count));
      x = new double[end];
      y = new double[end];
      for (int node = first; node < end; node++) {
        x[node] = column(node) + 0.6 * random.nextDouble();
        y[node] = row(node) + 0.6 * random.nextDouble();
      }
    }

    int row(int node) {
      return (node - first) / side;
    }

    int column(int node) {
      return (node - first) % side;
    }

    boolean hasRight(int node) {
      return column(node) + 1 < side && node + 1 < end;
    }

    boolean hasBelow(int node) {
      return node + side < end;
    }

    double distance(int a, int b) {
      return StrictMath.hypot(x[a] - x[b], y[a] - y[b]);
    }
  }

  /** A triangulation with Euclidean times: each cell gets its shorter diagonal. */
  private static void drawPlanar(DraftNetwork sketch, Lattice lattice) {
    for (int node = 0; node < lattice.end; node++) {
      int below = node + lattice.side;
      if (lattice.hasRight(node)) {
        sketch.addBothWays(node, node + 1, 100 * lattice.distance(node, node + 1));
      }
      if (lattice.hasBelow(node)) {
        sketch.addBothWays(node, below, 100 * lattice.distance(node, below));
      }
      if (lattice.hasRight(node) && lattice.hasBelow(node + 1)) {
        double falling = lattice.distance(node, below + 1);
        double rising = lattice.distance(node + 1, below);
        int right = falling < rising ? 0 : 1;
        sketch.addBothWays(node + right, below + 1 - right, 100 * Math.min(falling, rising));
      }
    }
  }

  /** A square grid whose two directions have unrelated times. */
  private static void drawGrid(DraftNetwork sketch, Lattice lattice) {
    for (int node = 0; node < lattice.end; node++) {
      for (int step : new int[] {1, lattice.side}) {
        if (step == 1 ? lattice.hasRight(node) : lattice.hasBelow(node)) {
          sketch.addArc(node, node + step, 20 + sketch.random.nextInt(80));
          sketch.addArc(node + step, node, 20 + sketch.random.nextInt(80));
        }
      }
    }
  }

  /** Rings that share their sides, with about three neighbours a node. */
  private static void drawBackbone(DraftNetwork sketch, Lattice lattice) {
    for (int node = 0; node < lattice.end; node++) {
      int below = node + lattice.side;
      if (lattice.hasRight(node)) {
        sketch.addBothWays(node, node + 1, 100 * lattice.distance(node, node + 1));
      }
      boolean closesRing = lattice.column(node) == 0 || !lattice.hasRight(below);
      if (lattice.hasBelow(node) && (closesRing || sketch.random.nextDouble() < 0.4)) {
        sketch.addBothWays(node, below, 100 * lattice.distance(node, below));
      }
    }
  }

  /** Fast arterials, slow streets with gaps and one-way blocks, and zones on linear connectors. */
  private static void drawRoads(DraftNetwork sketch, Lattice lattice, int zones) {
    for (int node = lattice.first; node < lattice.end; node++) {
      if (lattice.hasRight(node)) {
        boolean arterial = lattice.row(node) % BLOCKS_BETWEEN_ARTERIALS == 0;
        double time = lattice.distance(node, node + 1) * (arterial ? 1 : 2.5);
        // The first row and all columns are whole, which keeps every node reachable.
        double draw = arterial ? 1 : sketch.random.nextDouble();
        if (draw > 0.55) {
          sketch.addBothWays(node, node + 1, time);
        } else if (draw > 0.4) {
          sketch.addArc(node + lattice.row(node) % 2, node + 1 - lattice.row(node) % 2, time);
        }
      }
      if (lattice.hasBelow(node)) {
        boolean arterial = lattice.column(node) % BLOCKS_BETWEEN_ARTERIALS == 0;
        sketch.addBothWays(
            node,
            node + lattice.side,
            lattice.distance(node, node + lattice.side) * (arterial ? 1 : 2.5));
      }
    }
    for (int zone = 0; zone < zones; zone++) {
      int node = lattice.first + sketch.random.nextInt(lattice.end - lattice.first);
      sketch.addBothWays(zone, node, 0.5);
      if (lattice.hasRight(node)) {
        sketch.addBothWays(zone, node + 1, 0.5);
      }
    }
  }
}
