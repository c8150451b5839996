/** The checks on links and trips that all network formats share. */
package io.dualflow.solver.internal.format.network;
