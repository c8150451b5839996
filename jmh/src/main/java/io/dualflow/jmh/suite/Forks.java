package io.dualflow.jmh.suite;

/** What all suites tell JMH about their forks. */
public final class Forks {
  public static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

  /** Vector loads skip their bounds checks, as under the launcher. The tests run with them on. */
  public static final String UNCHECKED_LOADS = "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0";

  /** Followed by an instance's label, this property gives its network file. */
  public static final String FILE_PROPERTY = "dualflow.file.";

  /** Followed by an instance's label, this property gives its trips file. */
  public static final String TRIPS_PROPERTY = "dualflow.trips.";

  private Forks() {}
}
