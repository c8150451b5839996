package io.dualflow.jmh.study.profile;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/** Running counts of the bytes allocated. Reading one allocates nothing. */
public final class Allocations {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Allocations() {}

  public static LongSupplier ofThisThread() {
    return THREADS::getCurrentThreadAllocatedBytes;
  }
}
