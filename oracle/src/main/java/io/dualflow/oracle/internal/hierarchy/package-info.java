/**
 * The batch oracle: a customizable contraction hierarchy (Dibbelt, Strasser, Wagner), swept for
 * many sources at once (PHAST, by Delling and others). {@code BatchOracle} runs four phases.
 *
 * <p>The example is a ring of four nodes, with an arc each way between neighbours. It must carry 10
 * units from node 1 to node 3, and 5 back. {@code WorkedExampleTest} checks its figures. The nodes
 * have the numbers that the hierarchy gives them.
 *
 * <pre>
 *   0 --(1)-- 2
 *   |         |
 *  (2)       (1)
 *   |         |
 *   3 --(5)-- 1
 * </pre>
 *
 * <h2>1. Order, once a graph</h2>
 *
 * <p>{@code SplitGraph} splits each zone that paths may not cross in two. {@code Elimination} then
 * contracts the nodes by least fill-in: a node leaves, and its neighbours are joined to each other.
 * A hub's neighbours are found by hashing. The oracle {@code auto} gives up as soon as the
 * triangles would cost more than plain searches, or the graph that is left has gained 120,000 edges
 * and one for each arc.
 *
 * <p>On a large graph, least fill-in leaves too many triangles. Once four million are in sight, the
 * order starts anew: {@code Dissection} finds nested separators, by {@code NodeCut}'s maximum
 * flows, and these are contracted last.
 *
 * <p>{@code Hierarchy} numbers the nodes in postorder of the elimination tree, in which a node's
 * parent is its lowest upper neighbour. Each <em>edge</em>, old or new, stands for an upward and a
 * downward <em>shortcut</em>. A node and two of its upper neighbours are a <em>triangle</em>, and
 * {@code Triangles} lists those of the low nodes, flat. Most triangles belong to the few
 * <em>dense</em> nodes at the top, and are never listed: {@code Fronts} cuts these nodes into
 * chains, and a chain with its upper neighbours is a <em>front</em>, whose edges fill a matrix.
 *
 * <p>In the example, the nodes leave in the order of their numbers, and node 0 adds the edge 2–3.
 * The triangles are (0, 2, 3) and (1, 2, 3).
 *
 * <h2>2. Customize, once a call</h2>
 *
 * <p>{@code Metric} puts the arcs' lengths on their shortcuts. One pass up the triangles offers the
 * way through each low node to the shortcuts between the other two, and notes which way won. A
 * second pass, down, finds the shortcuts that no shortest path needs. Neither has a branch. For the
 * listed triangles, threads share subtrees, as {@code TreeSplit} deals them. In a front, each pass
 * is a run of {@code MinPlus} products, and {@code FrontSchedule} shares out a level of fronts at a
 * time. {@code SweepGraph} packs the shortcuts that are left in the order in which the sweeps read
 * them.
 *
 * <p>Edge 2–3 is offered 1 + 2 through node 0 and 1 + 5 through node 1, and keeps 3. Edge 1–3, of
 * length 5, then loses to the way through node 2, of 1 + 3, and is not packed.
 *
 * <h2>3. Sweep, once a batch</h2>
 *
 * <p>Some shortest path between any two nodes climbs to a <em>peak</em> and then descends, so no
 * queue is needed. {@code Sweeper} takes labels up from the sources, and then down over only those
 * nodes that the batch's destinations need. A <em>batch</em> is four vectors of sources (32 with
 * AVX-512), each in its own <em>lane</em> of a node's row: see {@code Batches} and {@code Lanes}. A
 * label's lowest bits, its <em>tag</em>, say which shortcut it came by, so paths that agree to
 * about 13 digits count as tied. {@code SweepSchedule} deals the batches to the threads. Labels
 * have 64 bits, since 32 would tell paths apart to only some 5 digits beside a tag.
 *
 * <p>Going up, the lane of source 1 labels node 2 with 1, and node 3 with 1 + 3. Source 3 has
 * nothing above it. Going down, its lane labels node 2 with 3, and node 1 with 3 + 1.
 *
 * <h2>4. Trace, once a batch</h2>
 *
 * <p>Tags lead back from a destination to the peak, and the upward sweep's parents from there to
 * the source. For flows, {@code Loader} traces sparse demand commodity by commodity, and sweeps
 * dense demand back in vector code. {@code Metric} then unpacks the shortcuts' flows onto the arcs,
 * once a call. For paths, {@code PathTracer} reads out one at a time: as arcs, or as shortcuts that
 * {@code ShortcutPieces} turns into pieces, which outlast the call.
 *
 * <p>The 10 units take the shortcuts 1→2 and 2→3, and the second unpacks to the arcs 2→0 and 0→3.
 * The 5 units take the same way back. The call returns 10 × 4 + 5 × 4 = 60.
 *
 * <p>{@code Invariants} asserts what each phase leaves for the next.
 */
package io.dualflow.oracle.internal.hierarchy;
