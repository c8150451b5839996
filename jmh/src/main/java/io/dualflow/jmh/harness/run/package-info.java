/** Plans benchmark rows, runs them through JMH, and keeps them in run folders. */
package io.dualflow.jmh.harness.run;
