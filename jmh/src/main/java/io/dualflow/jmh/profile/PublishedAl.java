package io.dualflow.jmh.profile;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;

/** A row of Tables 8.2 and 8.3 in Kiwiel's RR-6420. Only reports read these; no solver does. */
record PublishedAl(int iterations, double seconds, int percentSigma, int percentOracle) {
  static Optional<PublishedAl> find(String instance, String cost) {
    try (InputStream in =
        Objects.requireNonNull(PublishedAl.class.getResourceAsStream("kiwiel-shares.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.split(" +", -1))
          .filter(row -> row[0].equalsIgnoreCase(instance) && row[1].equals(cost))
          .findFirst()
          .map(
              row ->
                  new PublishedAl(
                      Integer.parseInt(row[2]),
                      Double.parseDouble(row[3]),
                      Integer.parseInt(row[4]),
                      Integer.parseInt(row[5])));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
