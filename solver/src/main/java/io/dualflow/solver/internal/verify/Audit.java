package io.dualflow.solver.internal.verify;

import java.util.ArrayList;
import java.util.List;

/** What the checks of one answer have found so far. */
public final class Audit {
  private static final int MOST_LISTED = 20;

  public double lower = Double.NEGATIVE_INFINITY;

  /** What the answer costs, whether or not it is feasible. */
  public double objective = Double.POSITIVE_INFINITY;

  public double relativeGap = Double.NaN;
  public boolean provesInfeasible;

  private final List<String> failures = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private long unlisted;

  void fail(String failure) {
    if (failures.size() < MOST_LISTED) {
      failures.add(failure);
    } else {
      unlisted++;
    }
  }

  /** Says that no answer can be feasible. What failed in this one then no longer matters. */
  void refuteInstance(String proof) {
    provesInfeasible = true;
    failures.clear();
    unlisted = 0;
    fail(proof);
  }

  void remark(String remark) {
    remarks.add(remark);
  }

  public boolean passed() {
    return failures.isEmpty();
  }

  /** The first failures, and then the number of the others. */
  public List<String> failures() {
    List<String> all = new ArrayList<>(failures);
    if (unlisted > 0) {
      all.add("and " + unlisted + " more");
    }
    return List.copyOf(all);
  }

  public List<String> remarks() {
    return List.copyOf(remarks);
  }
}
