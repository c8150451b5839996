/** The ballstep subgradient method of Kiwiel, Larsson and Lindberg. */
package io.dualflow.solver.internal.method.ballstep;
