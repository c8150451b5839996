package io.dualflow.jmh.harness.fork;

import java.io.Serializable;

/**
 * A fork's first message, before any of the benchmark's code has run.
 *
 * @param warmups how many warm-up iterations the annotations and options ask for
 * @param measurements the same for measured ones
 */
public record Arrival(long pid, int threads, int warmups, int measurements)
    implements Serializable {}
