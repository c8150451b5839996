/** Reads SteinLib's and PACE's files. */
package io.dualflow.solver.internal.format.stp;
