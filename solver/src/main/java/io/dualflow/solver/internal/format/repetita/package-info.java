/** Reads REPETITA's telecom networks: a {@code .graph} file and its {@code .demands}. */
package io.dualflow.solver.internal.format.repetita;
