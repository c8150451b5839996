/** Matches the rows of two runs, judges them, and prints the verdicts. */
package io.dualflow.jmh.harness.compare;
