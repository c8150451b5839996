/** How a method declares and reads the parameters that tune it. */
package io.dualflow.solver.internal.tuning;
