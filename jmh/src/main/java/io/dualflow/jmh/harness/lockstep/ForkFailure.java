package io.dualflow.jmh.harness.lockstep;

/** A fork has thrown, crashed or hung. */
public final class ForkFailure extends Exception {
  private static final long serialVersionUID = 1L;

  private final int side;
  private final String log;

  public ForkFailure(int side, String cause, String log) {
    super(cause);
    this.side = side;
    this.log = log;
  }

  /** The place of the fork's side in its round. */
  public int side() {
    return side;
  }

  /** What JMH printed. */
  public String log() {
    return log;
  }
}
