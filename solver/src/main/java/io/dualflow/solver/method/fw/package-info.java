/** Internal: Frank and Wolfe's method, plain and bi-conjugate. */
package io.dualflow.solver.method.fw;
