package io.dualflow.jmh.harness.lockstep;

/** A fork has thrown, crashed or hung. */
public final class ForkFailure extends Exception {
  private static final long serialVersionUID = 1L;

  private final boolean inBase;

  public ForkFailure(boolean inBase, String cause) {
    super(cause);
    this.inBase = inBase;
  }

  public boolean isInBase() {
    return inBase;
  }
}
