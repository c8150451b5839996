/**
 * Steiner trees by Lagrangian relaxation, with reductions, heuristics and branching. {@code
 * SteinerSearch} runs the steps below, and the package {@code state} holds what they share.
 *
 * <p>The example has the terminals r, a and b, each 5 from the others, and a fourth node s that is
 * 2 from each. {@code WorkedExampleTest} checks its bounds and reduced costs.
 *
 * <h2>1. Find a tree ({@code heuristic})</h2>
 *
 * <p>Heuristics join the terminals by shortest paths, and local search polishes the result. The
 * best tree is the upper bound. Costs are counted in whole units, so a subproblem is done once its
 * bound passes the <em>cutoff</em>: the most that a better tree could cost.
 *
 * <p>In the example, the best tree is the star around s, of cost 6.
 *
 * <h2>2. Shrink the graph ({@code reduce})</h2>
 *
 * <p>{@code Presolve} repeats its tests for as long as that pays, the cheap ones first. Some show
 * that a tree could do better without an edge, or no worse with it. Others show that a tree with it
 * would pass the cutoff. {@code ExtendedTests} tries both kinds on every small tree around an edge.
 * Each edge of the smaller graph remembers which of the file's edges it stands for.
 *
 * <p>The edges of cost 5 can go, since the way through s costs 4. Each terminal then has one edge,
 * which every tree needs, and the example is solved. The next step shows the proof without that.
 *
 * <p>{@code SubgraphSearch} runs the same steps on promising parts of the graph, for better trees.
 * What is left may then be narrow enough, or have few enough terminals, for a method of the package
 * {@code exact}. Those are tried again at each review, as the search earns them more work.
 *
 * <h2>3. Raise the bound ({@code bound})</h2>
 *
 * <p>An edge becomes two arcs, and the root sends one commodity to each other terminal. {@code
 * Relaxation} drops flow conservation, for a multiplier on each node and commodity. An arc's
 * <em>gain</em> is the sum, over the commodities whose multiplier rises along it, of that rise. The
 * bound is the sum of each commodity's rise from the root to its terminal, less whatever any arc
 * gains beyond its cost. {@code DualAscent} gives the first multipliers, and any general method
 * improves them through a {@code SteinerDual}. {@code DenseDual} has all the multipliers, as here,
 * and {@code SparseDual} only those that matter.
 *
 * <pre>
 *   multipliers   r  s  a  b
 *   commodity a   0  1  3  1
 *   commodity b   0  1  1  3
 * </pre>
 *
 * <p>The arcs r→s, s→a and s→b each gain 2, which is their cost. The arc r→a gains 3 + 1, so its
 * <em>reduced cost</em> is 1; that of a→b is 3. No arc gains beyond its cost, so the bound is 3 + 3
 * = 6, and the star is optimal.
 *
 * <h2>4. Review, every 100 iterations</h2>
 *
 * <p>The method's average of the arcs that it used guides the heuristics to new trees. Reduced
 * costs rule out edges that no better tree has. Once over a tenth can go, the search returns to
 * step 2 with the smaller graph, and keeps its multipliers.
 *
 * <h2>5. Branch, when the bound stalls</h2>
 *
 * <p>The node whose averaged inflow is nearest to a half becomes a terminal in one subproblem, and
 * is removed in the other. Each starts at step 2, depth first. The lowest bound among those that
 * are open holds for the whole problem, and the best tree is proved when none is left.
 */
package io.dualflow.solver.internal.steiner;
