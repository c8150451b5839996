package io.dualflow.jmh.study.profile;

import io.dualflow.jmh.study.published.Published;
import java.util.Optional;

/** The part of a row of Tables 8.2 and 8.3 in Kiwiel's RR-6420 that a profile shows. */
record PublishedAl(int iterations, double seconds, int percentSigma, int percentOracle) {
  static Optional<PublishedAl> find(String instance, String cost) {
    return Published.rows("kiwiel-runs").stream()
        .filter(row -> instance.equalsIgnoreCase(row.get("name")) && cost.equals(row.get("cost")))
        .findFirst()
        .map(
            row ->
                new PublishedAl(
                    (int) Published.number(row, "iterations"),
                    Published.number(row, "seconds"),
                    (int) Published.number(row, "%Si"),
                    (int) Published.number(row, "%Or")));
  }
}
