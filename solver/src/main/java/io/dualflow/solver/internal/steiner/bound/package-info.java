/** Lower bounds on a Steiner tree: the Lagrangian relaxation and dual ascent. */
package io.dualflow.solver.internal.steiner.bound;
