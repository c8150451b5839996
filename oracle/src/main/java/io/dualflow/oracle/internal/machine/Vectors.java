package io.dualflow.oracle.internal.machine;

import java.util.concurrent.atomic.AtomicBoolean;

/** Says whether vector code can run. It touches no class of the vector module unless that is so. */
public final class Vectors {
  private static final boolean AVAILABLE =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  private static final AtomicBoolean NOTICE_GIVEN = new AtomicBoolean();

  private Vectors() {}

  public static boolean available() {
    return AVAILABLE;
  }

  /** The width of the vectors in use, or 0 for scalar code. */
  public static int bits() {
    return AVAILABLE ? Species.bits() : 0;
  }

  /** Like {@link #available}, but the first refusal in a JVM is explained on standard error. */
  public static boolean availableOrNotice() {
    if (!AVAILABLE && !NOTICE_GIVEN.getAndSet(true)) {
      System.err.println(
          "notice: running scalar code, which is slower; start Java with"
              + " --add-modules=jdk.incubator.vector for vector code");
    }
    return AVAILABLE;
  }
}
