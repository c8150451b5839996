package io.dualflow.solver.text;

/**
 * The largest inputs that are read: far above any public network, and checked before allocating.
 */
public final class Limits {
  public static final int NODES = 50_000_000;
  public static final int ARCS = 100_000_000;
  public static final int COMMODITIES = 500_000_000;
  public static final int LINE_BYTES = 4 << 20;

  /** Lengths, times, capacities and demands; products of a few such numbers stay finite. */
  public static final double MAGNITUDE = 1e100;

  private Limits() {}
}
