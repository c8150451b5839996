/** Reads TNTP's network and trips files. */
package io.dualflow.solver.internal.format.tntp;
