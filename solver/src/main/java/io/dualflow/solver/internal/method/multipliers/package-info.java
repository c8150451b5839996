/**
 * Linear costs under hard capacities, by the method of multipliers on paths.
 *
 * <ol>
 *   <li><b>Penalize.</b> {@code Penalties} replaces each capacity by a price with a kink, {@code
 *       cost + max(0, multiplier + penalty * (flow - capacity))}.
 *   <li><b>Balance.</b> {@code Routing} levels each commodity's known paths at those prices.
 *   <li><b>Update.</b> The surcharges that the flows then pay become the multipliers.
 *   <li><b>Search.</b> The oracle adds shorter paths. Its total, less the multipliers times the
 *       capacities, is the lower bound.
 *   <li><b>Repair.</b> Once the flows are nearly optimal, {@code Repair} presses out what overload
 *       is left, which gives the upper bound.
 * </ol>
 *
 * <p>For example, ten units choose between arc a, of cost 1 and capacity 6, and an unlimited arc of
 * cost 3. With a penalty of 1, a's price reaches 3 at a flow of 8, so the multiplier becomes 2. Its
 * price then reaches 3 at a flow of 6, and the multiplier stays. The flows cost 6 + 12 = 18, and
 * the lower bound is 10 * 3 - 2 * 6 = 18.
 */
package io.dualflow.solver.internal.method.multipliers;
