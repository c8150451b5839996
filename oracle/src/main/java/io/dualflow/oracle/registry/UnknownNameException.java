package io.dualflow.oracle.registry;

import java.util.Collection;

/** A name that selects nothing. The message lists the names that would. */
public final class UnknownNameException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /**
   * Words the message, with the nearest of the {@code known} names as a guess.
   *
   * @param kind what was to be chosen, in the singular, such as {@code oracle}
   */
  public UnknownNameException(String kind, String name, Collection<String> known) {
    super(
        "unknown "
            + kind
            + " \""
            + name
            + "\"; "
            + Suggestions.among(name, known)
            + "choose from "
            + String.join(", ", known));
  }
}
