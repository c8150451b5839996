/** The HTML page that {@code report} writes. */
package io.dualflow.jmh.harness.report;
