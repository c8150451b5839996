package io.dualflow.jmh.harness.fork;

import java.lang.reflect.Field;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Changes a fork's plan while it runs. JMH has no call for that, but it reads the count and the
 * time anew for each iteration, and so still knows the last one, in which it tears the trial down.
 */
final class Iterations {
  private static final Field COUNT = field("count");
  private static final Field TIME = field("timeValue");

  private Iterations() {}

  static void setCount(IterationParams plan, int count) {
    set(COUNT, plan, count);
  }

  static void setTime(IterationParams plan, long nanos) {
    set(TIME, plan, TimeValue.nanoseconds(nanos));
  }

  private static void set(Field field, IterationParams plan, Object value) {
    try {
      field.set(plan, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("this JMH's iterations cannot be steered", e);
    }
  }

  private static Field field(String name) {
    for (Class<?> type = IterationParams.class; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          field.setAccessible(true);
          return field;
        }
      }
    }
    throw new IllegalStateException("this JMH's iterations have no " + name);
  }
}
