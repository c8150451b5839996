package io.dualflow.jmh.study.quick;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.dualflow.jmh.harness.fork.SteadyWarmUp;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Planner;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.solver.method.Phase;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A few lines on a quick run: who wins by how much, and where the methods' time goes. */
public final class QuickFindings {
  /** Single forks of the same code can differ by this factor on a shared machine. */
  private static final double NOISE = 1.25;

  private static final String SOLVE = "MethodBenchmark.solve";

  /** The other variants of the QP replay other problems. */
  private static final Predicate<String> SAME_QPS = List.of("scalar", "ojalgo")::contains;

  /** The rows of a benchmark that differ only in {@code parameter}; {@code ours} meets the best. */
  private record Contest(
      String title, String benchmark, String parameter, String ours, Predicate<String> isRival) {
    Contest(String title, String benchmark, String parameter, String ours) {
      this(title, benchmark, parameter, ours, name -> !name.equals(ours));
    }
  }

  private static final List<Contest> CONTESTS =
      List.of(
          new Contest("Warm solve", SOLVE, "method", "auto"),
          new Contest("Oracle call", "OracleBenchmark.route", "oracle", "batch"),
          new Contest("Shortest paths", "PathBenchmark.search", "variant", "l2que"),
          new Contest("QP", "QpBenchmark.replay", "variant", "vector", SAME_QPS),
          new Contest("Sparse QP", "PathQpBenchmark.replay", "variant", "coupled"),
          new Contest("Sigma-step", "NewtonBenchmark.replay", "variant", "vector"),
          new Contest("Steiner bound", "SteinerOracleBenchmark.evaluate", "variant", "vector"));

  private QuickFindings() {}

  /** {@code vectorBits} is 0 where the forks ran scalar code. */
  public static String render(List<Score> scores, int vectorBits) {
    List<String> lines = new ArrayList<>();
    for (Contest contest : CONTESTS) {
      lines.addAll(ratios(contest, rowsOf(contest.benchmark(), scores)));
    }
    List<Score> solves = rowsOf(SOLVE, scores);
    if (!solves.isEmpty()) {
      lines.add(
          "Largest share of the time: "
              + groups(solves, score -> param(score, "method")).stream()
                  .map(QuickFindings::largestShare)
                  .collect(joining("; ")));
    }
    StringBuilder text = new StringBuilder();
    if (!lines.isEmpty()) {
      text.append(
          Formats.format(
              "Findings, with %s and %s. Each ratio is to the best rival in this run.\n",
              threads(scores), vectorBits > 0 ? vectorBits + "-bit vectors" : "no vectors"));
      lines.forEach(line -> text.append("  ").append(line).append('\n'));
    }
    long unsteady =
        scores.stream().filter(score -> score.secondary(SteadyWarmUp.STEADY) == 0).count();
    return text.append("A quick run is rough: short forks, on small instances")
        .append(
            unsteady > 0 ? "; " + unsteady + " of " + scores.size() + " rows not yet steady" : "")
        .append(". For intervals, leave out --quick.\n")
        .toString();
  }

  private static List<Score> rowsOf(String benchmark, List<Score> scores) {
    return scores.stream().filter(score -> score.row().shortName().equals(benchmark)).toList();
  }

  private static String threads(List<Score> scores) {
    List<String> counts =
        scores.stream()
            .map(score -> score.row().params().getOrDefault("threads", "1"))
            .distinct()
            .toList();
    return counts.equals(List.of("1")) ? "1 thread" : "equal threads on both sides";
  }

  /** A line for each problem that our row and a rival both ran. */
  private static List<String> ratios(Contest contest, List<Score> scores) {
    List<String> lines = new ArrayList<>();
    for (List<Score> field : groups(scores, score -> conditions(score, contest.parameter()))) {
      Optional<Score> ours = fastest(field, contest.parameter(), contest.ours()::equals);
      Optional<Score> rival = fastest(field, contest.parameter(), contest.isRival());
      if (ours.isPresent() && rival.isPresent()) {
        lines.add(
            Formats.format(
                "%s, %s: %s is %s %s",
                contest.title(),
                problem(ours.get(), scores, contest.parameter()),
                contest.ours(),
                speed(rival.get().seconds() / ours.get().seconds()),
                param(rival.get(), contest.parameter())));
      }
    }
    return lines;
  }

  private static List<Object> conditions(Score score, String contested) {
    Map<String, String> others = new HashMap<>(score.row().params());
    others.remove(contested);
    return List.of(score.mode(), others);
  }

  private static Optional<Score> fastest(
      List<Score> field, String parameter, Predicate<String> isWanted) {
    return field.stream()
        .filter(score -> isWanted.test(param(score, parameter)))
        .min(Comparator.comparingDouble(Score::seconds));
  }

  /** The instance, the gap, more than one thread, and whatever else tells the problems apart. */
  private static String problem(Score ours, List<Score> all, String contested) {
    List<String> words = new ArrayList<>(List.of(param(ours, "instance")));
    for (String name :
        ours.row().params().keySet().stream().sorted(Planner.INPUTS_FIRST).toList()) {
      String value = param(ours, name);
      boolean tells =
          name.equals("gap")
              || (name.equals("threads") && !value.equals("1"))
              || all.stream().anyMatch(score -> !param(score, name).equals(value));
      if (tells && !name.equals("instance") && !name.equals(contested)) {
        words.add(name + "=" + value);
      }
    }
    return String.join(" ", words);
  }

  private static String speed(double ratio) {
    double factor = Math.max(ratio, 1 / ratio);
    return factor < NOISE
        ? "about as fast as"
        : Formats.format("%.1fx as %s as", factor, ratio > 1 ? "fast" : "slow");
  }

  /** For one method, by the mean over its problems. */
  private static String largestShare(List<Score> solves) {
    Phase largest =
        Stream.of(Phase.values())
            .max(Comparator.comparingDouble(phase -> meanShare(solves, phase)))
            .orElseThrow();
    return Formats.format(
        "%s %.0f%% in %s",
        param(solves.get(0), "method"), 100 * meanShare(solves, largest), largest.key());
  }

  private static double meanShare(List<Score> solves, Phase phase) {
    return solves.stream()
        .mapToDouble(score -> score.secondary().getOrDefault(FindingKeys.SHARE + phase.key(), 0.0))
        .average()
        .orElseThrow();
  }

  private static Collection<List<Score>> groups(List<Score> scores, Function<Score, Object> key) {
    return scores.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }

  private static String param(Score score, String name) {
    return score.row().params().getOrDefault(name, "");
  }
}
