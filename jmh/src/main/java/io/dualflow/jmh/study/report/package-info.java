/** What the report says of dualflow's own benchmarks. Most of it is in this package's scripts. */
package io.dualflow.jmh.study.report;
