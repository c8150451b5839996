/** Internal: tables and JSON. */
package io.dualflow.jmh.report;
