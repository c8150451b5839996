/** Internal: the statistics that decide whether one run is slower than another. */
package io.dualflow.jmh.compare;
