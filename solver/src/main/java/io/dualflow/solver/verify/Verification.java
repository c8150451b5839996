package io.dualflow.solver.verify;

import io.dualflow.solver.internal.verify.Audit;
import java.util.ArrayList;
import java.util.List;

/** What a {@link Verifier} found. Immutable. */
public final class Verification {
  private final Audit audit;
  private final List<String> remarks;

  Verification(Audit audit, boolean totalsOnly) {
    this.audit = audit;
    List<String> all = new ArrayList<>(audit.remarks());
    if (totalsOnly && audit.passed()) {
      all.add("link totals cannot show that each commodity reaches its own destination; paths can");
    }
    remarks = List.copyOf(all);
  }

  /** Whether the answer passed every check. The {@link #remarks} say what could not be checked. */
  public boolean isFeasible() {
    return audit.passed();
  }

  /**
   * Whether no answer can be feasible: some demand has no path, or the prices prove an overload.
   */
  public boolean provesInfeasible() {
    return audit.provesInfeasible;
  }

  /** No feasible answer costs less. This holds even if the answer that was checked is wrong. */
  public double lower() {
    return provesInfeasible() ? Double.POSITIVE_INFINITY : audit.lower;
  }

  /** The answer's cost; infinite unless it is feasible. */
  public double upper() {
    return isFeasible() ? audit.objective : Double.POSITIVE_INFINITY;
  }

  /** {@code (upper - lower) / lower}: 0 if they meet, and else infinite unless both are usable. */
  public double gap() {
    if (!isFeasible()) {
      return Double.POSITIVE_INFINITY;
    }
    return upper() == lower() ? 0 : (upper() - lower()) / Math.max(0, lower());
  }

  /**
   * Total travel time / shortest-path time - 1. NaN for a tree, under hard capacities, for unlike
   * classes of which only the total is known, and for flows that are not feasible.
   */
  public double relativeGap() {
    return audit.relativeGap;
  }

  /** The first checks that failed, each with its node, link or commodity, in the files' ids. */
  public List<String> failures() {
    return audit.failures();
  }

  /** What a feasible answer leaves open, and what was allowed for. */
  public List<String> remarks() {
    return remarks;
  }
}
