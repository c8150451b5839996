/**
 * What runs inside a measured project's JVMs. These classes are copied beside the project's jar, so
 * they use only the JDK, each other, and those parts of JMH that its old versions have too.
 *
 * <p>A {@link io.dualflow.jmh.harness.fork.Host} stands where JMH's {@code Main} would, and starts
 * forks with the project's own JMH. In each fork a {@link io.dualflow.jmh.harness.fork.TurnTaker}
 * waits between iterations until the harness gives it a turn. JMH's generated code does the timing.
 */
package io.dualflow.jmh.harness.fork;
