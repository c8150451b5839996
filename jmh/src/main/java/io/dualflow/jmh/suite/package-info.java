/** The JMH benchmarks. Their names, and that of the profiler beside them, are public. */
package io.dualflow.jmh.suite;
