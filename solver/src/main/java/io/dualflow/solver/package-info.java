/** What a library user calls: the solver, its options, its progress and its result. */
package io.dualflow.solver;
