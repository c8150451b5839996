/** Other libraries' solvers, fitted to the kernels' interfaces so that they can race. */
package io.dualflow.jmh.peer;
