/** Runs another program as a whole process, measures all that it starts, and leaves none behind. */
package io.dualflow.jmh.harness.process;
