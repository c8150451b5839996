/** Estimates, tests and verdicts. Nothing here knows where its samples came from. */
package io.dualflow.jmh.harness.stats;
