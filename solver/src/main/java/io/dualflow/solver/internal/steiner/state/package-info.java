/** What all parts of the Steiner search work on: the graph, trees, costs and the bounds so far. */
package io.dualflow.solver.internal.steiner.state;
