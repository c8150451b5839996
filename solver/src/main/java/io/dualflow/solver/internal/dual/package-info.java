/** A user's own dual problem while it is solved. */
package io.dualflow.solver.internal.dual;
