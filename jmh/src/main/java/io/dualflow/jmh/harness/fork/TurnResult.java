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
 * @param pageFaults how often the process touched memory for the first time; 0 if unknown
 * @param threaded whether JMH has several threads, or more than one Java thread worked
 */
public record TurnResult(
    double nanos,
    Map<String, Double> members,
    double timedOperations,
    double allOperations,
    double bytes,
    long wallNanos,
    long compilerNanos,
    long pageFaults,
    boolean threaded)
    implements Serializable {}
