/** Frank and Wolfe's method, plain and bi-conjugate. */
package io.dualflow.solver.internal.method.fw;
