/** The parts of the seeded generators. */
package io.dualflow.solver.internal.generate;
