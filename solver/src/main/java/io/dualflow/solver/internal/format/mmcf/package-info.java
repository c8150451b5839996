/** Reads MMCF files. */
package io.dualflow.solver.internal.format.mmcf;
