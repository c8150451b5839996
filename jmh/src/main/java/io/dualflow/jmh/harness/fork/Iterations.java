package io.dualflow.jmh.harness.fork;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Changes a fork's plan while it runs. JMH has no call for that, but it reads the count and the
 * time anew for each iteration, and so still knows the last one, in which it tears the trial down.
 */
final class Iterations {
  /** With this property, a fork acts as on a JVM that forbids setting final fields (JEP 500). */
  private static final String FORBIDDEN = "dualflow.finalFields.forbidden";

  private final Field count = field("count");
  private final Field time = field("timeValue");

  private Iterations() throws NoSuchFieldException {}

  /** Null if this JVM or this JMH does not let the plan be changed. */
  static @Nullable Iterations ifPermitted() {
    try {
      if (Boolean.getBoolean(FORBIDDEN)) {
        throw new IllegalAccessException(FORBIDDEN);
      }
      Iterations iterations = new Iterations();
      iterations.set(new IterationParams(IterationType.WARMUP, 1, TimeValue.NONE, 1), 1, 1);
      return iterations;
    } catch (ReflectiveOperationException | RuntimeException refused) {
      return null;
    }
  }

  void set(IterationParams plan, int iterations, long nanos) throws IllegalAccessException {
    count.set(plan, iterations);
    time.set(plan, TimeValue.nanoseconds(nanos));
  }

  private static Field field(String name) throws NoSuchFieldException {
    for (Class<?> type = IterationParams.class; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          field.setAccessible(true);
          return field;
        }
      }
    }
    throw new NoSuchFieldException(name);
  }
}
