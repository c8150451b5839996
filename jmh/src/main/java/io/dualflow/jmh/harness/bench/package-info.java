/** Measures a plan's rivals to a precision, records them, and prints their ratios. */
package io.dualflow.jmh.harness.bench;
