package io.dualflow.solver.problem;

import java.util.OptionalDouble;

/**
 * The choices that turn a {@link Network} into a {@link FlowProblem}. Immutable: each {@code with}
 * method returns a changed copy. A scale or weight that is set here holds for every vehicle class.
 */
public final class FlowModel {
  private String cost = "bpr";
  private OptionalDouble demandScale = OptionalDouble.empty();
  private OptionalDouble tollWeight = OptionalDouble.empty();
  private OptionalDouble distanceWeight = OptionalDouble.empty();
  private boolean throughZones;

  private FlowModel() {}

  /** BPR costs, and everything else as the file says. */
  public static FlowModel defaults() {
    return new FlowModel();
  }

  private FlowModel copy() {
    FlowModel copy = new FlowModel();
    copy.cost = cost;
    copy.demandScale = demandScale;
    copy.tollWeight = tollWeight;
    copy.distanceWeight = distanceWeight;
    copy.throughZones = throughZones;
    return copy;
  }

  /**
   * {@code bpr}, {@code kleinrock}, {@code linear}, or the name of a {@link CostProvider} on the
   * class path.
   */
  public FlowModel withCost(String name) {
    FlowModel copy = copy();
    copy.cost = name;
    return copy;
  }

  /** Multiplies all trips, in place of the file's own multiplier. */
  public FlowModel withDemandScale(double scale) {
    FlowModel copy = copy();
    copy.demandScale = OptionalDouble.of(checkedScale(scale));
    return copy;
  }

  static double checkedScale(double scale) {
    if (!(scale > 0 && Double.isFinite(scale))) {
      throw new InputException("the demand scale is " + scale + "; it must be positive and finite");
    }
    return scale;
  }

  /**
   * The cost of a unit of toll, in units of travel time, in place of the file's own factor.
   * Kleinrock's delay ignores it.
   *
   * @throws InputException if it is negative or not finite
   */
  public FlowModel withTollWeight(double weight) {
    FlowModel copy = copy();
    copy.tollWeight = checkedWeight("toll", weight);
    return copy;
  }

  /**
   * The cost of a unit of length, in units of travel time, in place of the file's own factor.
   * Kleinrock's delay ignores it.
   *
   * @throws InputException if it is negative or not finite
   */
  public FlowModel withDistanceWeight(double weight) {
    FlowModel copy = copy();
    copy.distanceWeight = checkedWeight("distance", weight);
    return copy;
  }

  /** Lets paths pass through zones, ignoring the file's first through node. */
  public FlowModel withThroughZones(boolean allowed) {
    FlowModel copy = copy();
    copy.throughZones = allowed;
    return copy;
  }

  private static OptionalDouble checkedWeight(String what, double weight) {
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw new InputException(
          "the " + what + " weight is " + weight + "; it must be finite and not negative");
    }
    return OptionalDouble.of(weight);
  }

  /** The name given to {@link #withCost}, which is not checked until a problem is made. */
  public String cost() {
    return cost;
  }

  /** Whether this model replaces a file's demand multiplier. */
  public boolean setsDemandScale() {
    return demandScale.isPresent();
  }

  /** Whether this model replaces a file's toll factor. */
  public boolean setsTollWeight() {
    return tollWeight.isPresent();
  }

  /** Whether this model replaces a file's distance factor. */
  public boolean setsDistanceWeight() {
    return distanceWeight.isPresent();
  }

  double demandScale(Trips trips) {
    return demandScale.orElse(trips.demandScale);
  }

  double tollWeight(Trips trips) {
    return tollWeight.orElse(trips.tollWeight);
  }

  double distanceWeight(Trips trips) {
    return distanceWeight.orElse(trips.distanceWeight);
  }

  boolean throughZones() {
    return throughZones;
  }
}
