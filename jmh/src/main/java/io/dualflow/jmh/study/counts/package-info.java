/** The gate that reads no clock. */
package io.dualflow.jmh.study.counts;
