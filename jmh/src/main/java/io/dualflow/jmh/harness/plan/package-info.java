/** Expands a jar's benchmarks into rows, and groups the rows into rivals. */
package io.dualflow.jmh.harness.plan;
