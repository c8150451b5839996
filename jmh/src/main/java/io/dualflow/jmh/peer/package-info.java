/** Other libraries' solvers, fitted to the kernels' interfaces, and programs fitted to a race. */
package io.dualflow.jmh.peer;
