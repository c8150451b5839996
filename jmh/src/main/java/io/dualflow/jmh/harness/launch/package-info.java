/** Starts and ends the forks of any JMH class path, with that class path's own JMH. */
package io.dualflow.jmh.harness.launch;
