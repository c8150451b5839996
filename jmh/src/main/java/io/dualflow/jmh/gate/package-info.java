/** Internal: the checks that stop slowdowns, by time and by counts. */
package io.dualflow.jmh.gate;
