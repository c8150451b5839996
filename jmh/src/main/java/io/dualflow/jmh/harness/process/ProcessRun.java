package io.dualflow.jmh.harness.process;

/**
 * What one run of a program took, with all the processes that it started.
 *
 * @param seconds from its start to its exit, or the time limit if that came first
 * @param cpuSeconds user and system time; NaN where the system does not tell
 * @param peakBytes the most resident memory that was seen at once; NaN if none was seen
 * @param exitCode means nothing after a time-out
 * @param lastLines the end of its standard output and error
 */
public record ProcessRun(
    double seconds,
    double cpuSeconds,
    double peakBytes,
    boolean timedOut,
    int exitCode,
    String lastLines) {}
