package io.dualflow.oracle.internal.machine;

import java.util.concurrent.atomic.AtomicBoolean;

/** Says whether vector code can run. It touches no class of the vector module unless that is so. */
public final class Vectors {
  private static final String MODULE = "jdk.incubator.vector";

  /** Set for a solve that starts without the optimizing compiler, where vector code would crawl. */
  private static final boolean SCALAR_BY_CHOICE = Boolean.getBoolean("dualflow.scalar");

  private static final boolean AVAILABLE =
      !SCALAR_BY_CHOICE && (ModuleLayer.boot().findModule(MODULE).isPresent() || loadModule());

  private static final AtomicBoolean NOTICE_GIVEN = new AtomicBoolean();

  private Vectors() {}

  /**
   * Adds the module to the running JVM, as the JDK adds its own agents' modules. That works only if
   * the JDK's package was exported to us, as the launcher does. Unlike {@code --add-modules}, it
   * prints no warning, and costs nothing in a command that runs no kernel.
   */
  private static boolean loadModule() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException refused) {
      return false;
    }
  }

  public static boolean available() {
    return AVAILABLE;
  }

  /** The width of the vectors in use, or 0 for scalar code. */
  public static int bits() {
    return AVAILABLE ? Species.bits() : 0;
  }

  /** Like {@link #available}, but the first refusal in a JVM is explained on standard error. */
  public static boolean availableOrNotice() {
    if (!AVAILABLE && !SCALAR_BY_CHOICE && !NOTICE_GIVEN.getAndSet(true)) {
      System.err.println(
          "notice: running scalar code, which is slower; start Java with"
              + " --add-modules=jdk.incubator.vector for vector code");
    }
    return AVAILABLE;
  }
}
