/** Reads and writes JMH's JSON format. */
package io.dualflow.jmh.harness.jmhjson;
