/** The methods of Lemaréchal, Ouorou and Petrou, which keep cuts for each commodity. */
package io.dualflow.solver.internal.method.ncp;
