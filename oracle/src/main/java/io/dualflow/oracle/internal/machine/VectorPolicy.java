package io.dualflow.oracle.internal.machine;

/** When the kernels of one solve start on their vector code. */
public enum VectorPolicy {
  /** From the first call: the JVM lives long enough to repay compiling it. */
  AT_ONCE,
  /** Once a kernel's {@link VectorSwitch} says so: the JVM ends after this solve. */
  WHEN_IT_PAYS,
  /** Not at all: the solve only prepares a benchmark, whose JIT has other work to do. */
  NEVER;

  /** Whether kernels should start on scalar code although the JVM has vectors. */
  public boolean isDeferred() {
    return this != AT_ONCE && Vectors.available();
  }

  /** The switch of a kernel that has started on scalar code. */
  public VectorSwitch switchAfter(long breakEvenNanos) {
    return new VectorSwitch(this == NEVER ? Long.MAX_VALUE : breakEvenNanos);
  }
}
