/** Internal: the JMH benchmarks, with their inputs and the checks on their answers. */
package io.dualflow.jmh.suite;
