/**
 * Path balancing: each commodity knows a few paths, and its demand is moved among them until all
 * that it uses are equally long, and no other is shorter. Prices rise with flow, so a move towards
 * the shorter path closes the difference.
 *
 * <h2>One round, in order</h2>
 *
 * <ol>
 *   <li><b>Store.</b> The oracle hands over each path that beats its commodity's <em>cutoff</em>,
 *       about the length of its best known path. A first path takes all the demand, and a later one
 *       starts empty. So flows are never negative and always sum to the demand.
 *   <li><b>Narrow.</b> Only a commodity with several paths has anything to decide. Each of its
 *       paths becomes a <em>column</em>. Arcs that two columns share cancel, and are left out.
 *   <li><b>Shift.</b> A column's <em>excess</em> over another is the difference of their lengths.
 *       Moving one unit of flow lowers it by the <em>curvature</em>: the sum of the prices' slopes
 *       on the arcs in which they differ. Newton's step moves excess / curvature, at most the flow
 *       that is there, and is shortened if the prices bend and it overshoots.
 *   <li><b>Sweep.</b> Commodities shift one after another, each at the prices that the last one
 *       left. Flow times excess, summed, says how far from balance they are.
 *   <li><b>Couple.</b> On a nearly full arc, one commodity can move only if another makes room, and
 *       sweeps crawl. A Newton step of all columns together, by conjugate gradients, finds such
 *       moves.
 *   <li><b>Write back.</b> The store takes the flows, drops the paths that stay empty, and sums the
 *       arcs' flows anew, so that their rounding does not build up.
 * </ol>
 *
 * <h2>An example</h2>
 *
 * <p>Ten units go from s over a shared arc of price 1 to m, and on to t by arc a, of price 1 + x at
 * flow x, or arc b, of price 3 + x. The empty network's shortest path is over a, and takes all ten.
 * Then a costs 11 and b costs 3, so the oracle finds the path over b, whose length 4 beats the
 * cutoff 12. The shared arc cancels: the excess is 11 - 3 = 8, and the curvature 1 + 1 = 2. The
 * shift moves 8 / 2 = 4 units. That leaves 6 on a and 4 on b, both at the price 7. The oracle finds
 * nothing shorter than 8, and the cost 10 + 24 + 20 = 54 is optimal. Curved prices would take
 * several sweeps.
 *
 * <h2>Who does what</h2>
 *
 * <table>
 *   <caption>The steps, and how threads share them</caption>
 *   <tr><th>Step<th>Classes<th>A thread takes
 *   <tr><td>Store<td>{@code PathStore}, {@code PathShard}<td>shards of a few sources
 *   <tr><td>Narrow<td>{@code Undecided}, {@code RouteChoices}, {@code Detours}<td>the choices that
 *       hash to it
 *   <tr><td>Shift, sweep<td>{@code Balancer}, {@code ChoiceSweeper}, {@code Tangents}<td>its
 *       choices, on a copy of the prices
 *   <tr><td>Couple<td>{@code JointStep}, {@code JointColumns}<td>its choices
 * </table>
 *
 * <p>Methods differ only in the {@code PriceModel} and in when they stop. {@code PathFlows}
 * balances at the true costs' {@code ArcPrices}, within a budget of work. {@code PathQp} balances
 * at a bundle method's model, until its duality gap is small.
 *
 * <p>The invariants are asserted between passes, never inside one: an {@code assert} adds bytecode
 * even when it is off, and could keep the JIT from inlining a hot method.
 */
package io.dualflow.solver.internal.paths;
