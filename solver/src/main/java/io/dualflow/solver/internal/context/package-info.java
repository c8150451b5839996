/** What one solve tells its kernels, beside the problem. */
package io.dualflow.solver.internal.context;
