package io.dualflow.jmh.harness.fork;

import java.io.Serializable;
import java.util.Map;

/**
 * What one iteration gave.
 *
 * @param nanos JMH's time for an operation, whatever the mode; not finite if none was done
 * @param members the same for each method of a {@code @Group}
 * @param allOperations with those that threads do while they wait for each other
 * @param bytes allocated in all by the benchmark's threads, its fixtures and JMH's bookkeeping; NaN
 *     if the JVM does not count them
 * @param wallNanos how long the iteration took, with its fixtures
 * @param compilerNanos how long the JIT worked meanwhile
 * @param threaded whether more than one thread worked
 */
public record Lap(
    double nanos,
    Map<String, Double> members,
    double timedOperations,
    double allOperations,
    double bytes,
    long wallNanos,
    long compilerNanos,
    boolean threaded)
    implements Serializable {}
