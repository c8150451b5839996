package io.dualflow.solver;

import java.util.Locale;

/** How a solve ended. */
public enum Status {
  /** The requested gap was reached. */
  OPTIMAL,
  /** A limit, an interruption or a stall came first. The bounds still hold. */
  LIMIT,
  /** The demand cannot be routed. */
  INFEASIBLE;

  /** The name in JSON and messages. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
