/**
 * The dense QP of the bundle methods, solved by an active-set method.
 *
 * <h2>1. The problem</h2>
 *
 * <p>{@code ProximalQp} asks for the step {@code d} that minimizes {@code max_i (a_i + g_i·d) + c·d
 * + |d|² / 2t}. Each cut {@code i} has an offset {@code a_i} and a slope {@code g_i}.
 *
 * <p>The example has one coordinate, {@code t = 1}, {@code c = 0}, and the cuts {@code 2d} and
 * {@code -1 - d}. {@code WorkedExampleTest} checks its numbers.
 *
 * <h2>2. Its dual</h2>
 *
 * <p>There are far fewer cuts than coordinates, so {@code KiwielQp} solves for a weight on each
 * cut. The weights are non-negative, sum to 1, and minimize {@code w'Gw / 2 + q'w}. Here {@code G}
 * is the Gram matrix of the slopes, and {@code q_i = g_i·c - a_i / t}. The step is then {@code -t
 * (c + sum of w_i g_i)}. A new cut costs one row of {@code G}, and a new {@code c} or {@code t}
 * only changes {@code q}.
 *
 * <p>In the example, {@code G} has the rows (4, -2) and (-2, 1), and {@code q} is (0, 1).
 *
 * <h2>3. The active set</h2>
 *
 * <p>{@code SimplexQp} lets only <em>active</em> cuts have weight. It starts from its last answer,
 * or else from the best single cut, and repeats two steps:
 *
 * <ol>
 *   <li>Newton steps make the gradient {@code Gw + q} equal on all active cuts. That value is the
 *       <em>level</em>. A cut whose weight reaches 0 on the way leaves.
 *   <li>The cut whose gradient lies furthest below the level enters. If none lies below, the
 *       weights are optimal.
 * </ol>
 *
 * <p>The example starts at the weights (0, 1), where the gradient is (-2, 2) and the level 2. The
 * first cut enters, and one Newton step gives the weights (4/9, 5/9), with the gradient (2/3, 2/3).
 * So {@code d = -1/3}, where the two cuts meet.
 *
 * <h2>4. The factor</h2>
 *
 * <p>Newton steps use a {@code Cholesky} factor over the active cuts. It is updated as cuts enter
 * and leave, and EJML refreshes it now and then. {@code G} may be singular, as the example's is, so
 * a constant is added to all its entries; that moves no minimum, since the weights sum to 1. A cut
 * that still depends on the active ones takes over the weight of one of them.
 *
 * <h2>5. Bounds</h2>
 *
 * <p>With bounds on {@code d}, the dual is piecewise quadratic. A <em>piece</em> says which
 * coordinates rest on which bound, and its {@code G} spans the free coordinates only. {@code
 * BoundedSolver} starts on the last answer's piece, and repeats three steps:
 *
 * <ol>
 *   <li>{@code SimplexQp} solves the piece.
 *   <li>One pass over the active cuts gives that answer's step, and the coordinates in which it
 *       leaves the piece. If there are none, the weights are optimal.
 *   <li>The weights move towards that answer, as far as the dual gains, and {@code PieceGram}
 *       enters their piece.
 * </ol>
 *
 * <p>A coordinate that reaches or leaves a bound is a rank-one term of {@code G}, and rotations
 * take it into the factor. If many change at once, a fresh factor is cheaper, and is taken. {@code
 * G} itself is rebuilt only when rounding has worn it. Without bounds, none of this runs.
 *
 * <h2>6. Precise mode</h2>
 *
 * <p>{@code G} holds squares, so it resolves a sum of slopes to only half the digits of a double.
 * Near a kink the sum is smaller than that. When the predicted descent sinks to the rounding of
 * {@code G}, the QP is solved again without it: {@code Residual} takes the gradient from the step,
 * EJML's QR factors the active slopes, and a new cut's column comes from repeated projection. Each
 * step then costs passes over the cuts, so the mode ends when the descent has grown again.
 */
package io.dualflow.solver.internal.qp;
