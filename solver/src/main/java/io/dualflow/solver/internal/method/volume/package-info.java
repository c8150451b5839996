/** The volume algorithms of Bahiense, Maculan and Sagastizábal. */
package io.dualflow.solver.internal.method.volume;
