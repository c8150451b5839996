/**
 * Measures any number of sides so that the machine's noise falls on all alike. One round goes so:
 *
 * <ol>
 *   <li>Each side's own JMH starts one {@code Fork}.
 *   <li>The forks warm side by side, each until it is steady.
 *   <li>Their working threads are pinned to one core, and take short turns in the order ABC CBA. A
 *       machine that drifts by 1% a turn gives A the times 100 and 105, B 101 and 104, and C 102
 *       and 103: the sums are equal.
 *   <li>A {@code Tally} divides all of a fork's time by all of its operations, so a rare cost
 *       counts in full. It leaves out only the time for which another program held the core.
 * </ol>
 */
package io.dualflow.jmh.harness.lockstep;
