/** How a method hands over the paths behind its flows. */
package io.dualflow.solver.internal.routing;
