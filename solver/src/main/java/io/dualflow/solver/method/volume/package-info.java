/** Internal: the volume algorithms of Bahiense, Maculan and Sagastizábal. */
package io.dualflow.solver.method.volume;
