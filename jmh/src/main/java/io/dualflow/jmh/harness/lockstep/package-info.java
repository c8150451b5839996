/**
 * Measures one pair of forks, one from each build, so that the machine's noise falls on both alike.
 *
 * <ol>
 *   <li>Each build has a {@code HostProcess} with its own JMH, which starts one {@code Fork}.
 *   <li>Both forks warm, side by side, until both are steady.
 *   <li>Both are pinned to one core, and take short turns in the order ABBA. A machine that drifts
 *       by 1% a turn gives A the times 100 and 103, and B 101 and 102: the sums are equal.
 *   <li>A {@code Tally} divides all of a fork's time by all of its operations, so a rare cost
 *       counts in full. It leaves out only the time for which another program held the core.
 * </ol>
 */
package io.dualflow.jmh.harness.lockstep;
