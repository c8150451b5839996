/**
 * Checks answers by code that shares nothing with the solvers but the problem and its costs.
 *
 * <p>{@link io.dualflow.solver.internal.verify.FlowCheck} asks of link flows what any routing of
 * the demand would satisfy:
 *
 * <ol>
 *   <li>No flow is negative, on a closed link, or past its limit.
 *   <li>Each node sends on what it receives, apart from its own demand, and a zone sends on
 *       nothing.
 *   <li>Each commodity has a path of links that carry flow.
 *   <li>At any prices, the flows pay no less than the demand would on its shortest paths.
 * </ol>
 *
 * <p>These do not suffice. With one unit from A to B and one from C to D, flows from A to D and
 * from C to B balance at every node. Only paths show that each commodity arrives.
 *
 * <p>Any prices also give a lower bound: the shortest-path total less the costs' conjugate. It does
 * not rest on the answer being right.
 */
package io.dualflow.solver.internal.verify;
