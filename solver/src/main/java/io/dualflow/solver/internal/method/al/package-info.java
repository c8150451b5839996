/** Kiwiel's alternating linearization bundle method (INRIA report RR-6420). */
package io.dualflow.solver.internal.method.al;
