package io.dualflow.solver.problem;

/**
 * One directed link, as a network file gives it. Under BPR its travel time is {@code freeFlowTime *
 * (1 + b * (flow / capacity) ^ power)}, plus its weighted toll and length.
 *
 * @param from the tail's id in the file
 * @param to the head's id in the file
 * @param capacity in the unit of the trips; a limit under Kleinrock's delay, but not under BPR
 * @param length counts only through the distance weight
 * @param freeFlowTime the travel time without flow; infinite for a closed link
 * @param b the share by which the time has grown when the flow is at capacity
 * @param power how steeply the time grows; with 0 it is constant
 * @param toll counts only through the toll weight
 */
public record Link(
    long from,
    long to,
    double capacity,
    double length,
    double freeFlowTime,
    double b,
    double power,
    double toll) {

  /** A link with the customary B of 0.15 and power of 4, and no length or toll. */
  public static Link standard(long from, long to, double capacity, double freeFlowTime) {
    return new Link(from, to, capacity, 0, freeFlowTime, 0.15, 4, 0);
  }

  /** Whether the free-flow time is infinite. Such a link carries no flow under any cost. */
  public boolean isClosed() {
    return freeFlowTime == Double.POSITIVE_INFINITY;
  }

  /** Whether the BPR time grows with the flow. */
  public boolean isCongestible() {
    return freeFlowTime > 0 && b > 0 && power > 0 && !isClosed() && Double.isFinite(capacity);
  }
}
