package io.dualflow.jmh.harness.fork;

import java.io.Serializable;

/**
 * A fork's first message, before any of the benchmark's code has run.
 *
 * @param refusesSteering whether its iterations were to be set turn by turn, and its JVM forbids it
 */
public record Arrival(long pid, boolean refusesSteering) implements Serializable {}
