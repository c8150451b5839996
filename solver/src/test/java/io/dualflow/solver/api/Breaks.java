package io.dualflow.solver.api;

import io.dualflow.solver.api.Signatures.Signature;
import java.util.ArrayList;
import java.util.List;

/** Holds today's signatures against the listing of those that were promised. */
final class Breaks {
  private Breaks() {}

  static List<String> between(List<String> listed, List<Signature> current) {
    List<String> lines = current.stream().map(Signature::line).toList();
    List<String> breaks = new ArrayList<>();
    for (String line : listed) {
      if (!lines.contains(line) && !line.endsWith(Signatures.UNPROMISED)) {
        breaks.add("is gone or has changed: " + line);
      }
    }
    for (Signature signature : current) {
      String line = signature.line();
      if (!signature.documented()) {
        breaks.add("has no Javadoc: " + line);
      }
      if (listed.contains(line)) {
        continue;
      }
      if (line.contains(".internal.")) {
        breaks.add("exposes an internal type: " + line);
      }
      if (line.matches(".*#.*\\babstract\\b.*") && isListed(line.split("#", -1)[0], listed)) {
        breaks.add("is abstract, so users' implementations would lack it: " + line);
      }
    }
    return breaks;
  }

  private static boolean isListed(String type, List<String> listed) {
    return listed.stream().anyMatch(line -> line.startsWith(type + ":"));
  }
}
