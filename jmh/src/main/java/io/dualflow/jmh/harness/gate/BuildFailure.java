package io.dualflow.jmh.harness.gate;

/** A version of the project exists, but no benchmarks jar could be made from it. */
public final class BuildFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BuildFailure(String version, String why) {
    super(version + " does not build:\n" + why);
  }
}
