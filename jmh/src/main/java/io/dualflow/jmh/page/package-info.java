/** Internal: the HTML page that {@code report} writes. */
package io.dualflow.jmh.page;
