package io.dualflow.jmh.harness.compare;

import java.util.List;

/**
 * What the gate knows of a row beside its times.
 *
 * @param baseBytes allocated in an operation; NaN if unknown
 * @param pinned whether every pair shared one core
 * @param steady whether most pairs had settled when their warm-up ended
 * @param flags the JVM flags of the new side's forks
 */
public record ForkFacts(
    int pairs,
    double baseBytes,
    double newBytes,
    boolean pinned,
    boolean steady,
    List<String> flags) {}
