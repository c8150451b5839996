package io.dualflow.jmh.harness.compare;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.jmhjson.Setup;
import io.dualflow.jmh.harness.stats.Estimate;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.text.Formats;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** All the results of one row on one side of a comparison. */
public record RowScores(List<Score> scores) {
  private static final double ROUNDING = 1e-9;

  /** With no spread to go by, forks are taken to differ by this much. */
  private static final double ASSUMED_SPREAD = 0.02;

  public List<Double> forkMeans() {
    return scores.stream().flatMap(score -> score.forkMeans().stream()).toList();
  }

  Score first() {
    return scores.get(0);
  }

  Setup setup() {
    return first().setup();
  }

  int idleForks() {
    return scores.stream().mapToInt(Score::idleForks).sum();
  }

  String idleText() {
    return idleForks() + " of " + (idleForks() + forkMeans().size()) + " forks did no work";
  }

  /** NaN if the unit is unknown. */
  double seconds() {
    return setup().unit().isTimed() ? Estimate.ofMean(forkMeans()).ratio() : Double.NaN;
  }

  /** The variance of the forks' logarithms; for one fork, a guess from its iterations. */
  double forkVariance() {
    if (forkMeans().size() > 1) {
      return Estimate.variance(Estimate.logs(forkMeans()));
    }
    double within =
        scores.stream()
            .flatMap(score -> score.forks().stream())
            .mapToDouble(fork -> Estimate.variance(Estimate.logs(fork)))
            .filter(Double::isFinite)
            .findFirst()
            .orElse(0);
    return Math.max(within, ASSUMED_SPREAD * ASSUMED_SPREAD);
  }

  private double mean(String name) {
    return scores.stream().mapToDouble(score -> score.secondary(name)).average().orElse(Double.NaN);
  }

  /** Says how this side's answer contradicts the base's; null if it does not, or there is none. */
  public @Nullable String contradiction(RowScores base) {
    return contradiction(
        mean(FindingKeys.LOWER),
        mean(FindingKeys.UPPER),
        base.mean(FindingKeys.LOWER),
        base.mean(FindingKeys.UPPER));
  }

  /** Two certified intervals for one optimum must overlap. */
  public static @Nullable String contradiction(
      double lower, double upper, double baseLower, double baseUpper) {
    double slack = ROUNDING * Math.abs(baseUpper);
    if (lower > baseUpper + slack || upper < baseLower - slack) {
      return Formats.format(
          "wrong answer: [%.10g, %.10g] misses the base's [%.10g, %.10g]",
          lower, upper, baseLower, baseUpper);
    }
    return null;
  }

  /** Names the phase that gained the most time; empty if the row is no full method. */
  String phaseThatGrewSince(RowScores base) {
    String note = "";
    double largest = 0;
    for (String share : new TreeSet<>(first().secondary().keySet())) {
      if (!share.startsWith(FindingKeys.SHARE)) {
        continue;
      }
      double before = base.seconds() * base.mean(share);
      double after = seconds() * mean(share);
      if (after - before > largest) {
        largest = after - before;
        note =
            "the "
                + share.substring(FindingKeys.SHARE.length())
                + " phase grew from "
                + Formats.duration(before)
                + " to "
                + Formats.duration(after);
      }
    }
    double before = base.mean(FindingKeys.ITERATIONS);
    double after = mean(FindingKeys.ITERATIONS);
    return after > before
        ? note + Formats.format("; iterations rose from %.0f to %.0f", before, after)
        : note;
  }
}
