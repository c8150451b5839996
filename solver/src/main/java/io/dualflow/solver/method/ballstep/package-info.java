/** Internal: the ballstep subgradient method of Kiwiel, Larsson and Lindberg. */
package io.dualflow.solver.method.ballstep;
