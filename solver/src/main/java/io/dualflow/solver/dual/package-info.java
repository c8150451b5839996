/** Problems of a user's own: an oracle plus a simple term. */
package io.dualflow.solver.dual;
