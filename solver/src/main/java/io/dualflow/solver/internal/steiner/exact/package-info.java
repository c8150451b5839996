/** Methods that solve a graph outright: for few terminals, and for small treewidth. */
package io.dualflow.solver.internal.steiner.exact;
