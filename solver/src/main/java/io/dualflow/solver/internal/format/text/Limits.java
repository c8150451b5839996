package io.dualflow.solver.internal.format.text;

/**
 * The largest inputs that are read: far above any public network, and checked before allocating.
 */
public final class Limits {
  public static final int NODES = 50_000_000;
  public static final int ARCS = 100_000_000;
  public static final int COMMODITIES = 500_000_000;
  public static final int LINE_BYTES = 4 << 20;

  /** Past this many bytes, gzip data may expand only by {@link #GZIP_RATIO}. */
  public static final long GZIP_FREE_BYTES = 64 << 20;

  public static final long GZIP_RATIO = 300;

  /** Lengths, times, capacities and demands; products of a few such numbers stay finite. */
  public static final double MAGNITUDE = 1e100;

  private Limits() {}
}
