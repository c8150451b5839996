package io.dualflow.jmh.harness.fork;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * Asks a {@link Host} for one fork.
 *
 * @param options JMH's command-line options, without patterns, parameters and JVM flags
 * @param profilers classes to run before those of the options, if the project has them
 * @param results the file for JMH's JSON
 * @param log the file for what JMH prints
 */
public record Order(
    String benchmark,
    String mode,
    Map<String, String> params,
    List<String> jvmFlags,
    List<String> options,
    List<String> profilers,
    String results,
    String log)
    implements Serializable {}
