package io.dualflow.jmh.study.quick;

import static java.util.stream.Collectors.joining;

import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.bench.Effort;
import io.dualflow.jmh.harness.compare.Results;
import io.dualflow.jmh.harness.compare.Standings;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Rivals;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.solver.method.Phase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A few lines on a quick run: who wins by how much, and where the methods' time goes. */
public final class QuickFindings {

  private static final String SOLVE = "MethodBenchmark.solve";

  /**
   * The rivals of a benchmark that differ only in {@code parameter}; {@code ours} meets the best.
   */
  private record Contest(String title, String benchmark, String parameter, String ours) {}

  private static final List<Contest> CONTESTS =
      List.of(
          new Contest("Warm solve", SOLVE, "method", "auto"),
          new Contest("Oracle call", "OracleBenchmark.route", "oracle", "batch"),
          new Contest("Shortest paths", "PathBenchmark.search", "variant", "l2que"),
          new Contest("QP", "QpBenchmark.replay", "variant", "vector"),
          new Contest("Sparse QP", "PathQpBenchmark.replay", "variant", "coupled"),
          new Contest("Sigma-step", "NewtonBenchmark.replay", "variant", "vector"),
          new Contest("Steiner bound", "SteinerOracleBenchmark.evaluate", "variant", "vector"));

  private QuickFindings() {}

  /** {@code vectorBits} is 0 where the forks ran scalar code. */
  public static String render(Results run, int vectorBits) {
    List<Score> scores = run.scores();
    Standings standings = new Standings(run);
    List<String> lines = new ArrayList<>();
    for (Contest contest : CONTESTS) {
      lines.addAll(ratios(contest, standings, rowsOf(contest.benchmark(), scores)));
    }
    List<Score> solves = rowsOf(SOLVE, scores);
    if (!solves.isEmpty()) {
      lines.add(
          "Largest share of the time: "
              + Rivals.split(solves, score -> param(score, "method")).stream()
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
        scores.stream().filter(score -> score.secondary(FindingKeys.STEADY) == 0).count();
    return text.append("A quick run is rough: single runs, on small instances")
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
  private static List<String> ratios(Contest contest, Standings standings, List<Score> scores) {
    String parameter = contest.parameter();
    Rivals alike = new Rivals(OwnSuites.CONVENTIONS, List.of(parameter));
    List<String> lines = new ArrayList<>();
    for (List<Standings.Entry> rivals : standings.rivals()) {
      for (List<Standings.Entry> field : alike.group(rivals, Standings.Entry::row, entry -> "")) {
        Map<Boolean, Optional<Standings.Entry>> fastest =
            field.stream()
                .filter(entry -> scores.contains(entry.score()))
                .collect(
                    Collectors.partitioningBy(
                        entry -> param(entry.score(), parameter).equals(contest.ours()),
                        Collectors.minBy(
                            Comparator.comparingDouble(entry -> entry.score().seconds()))));
        Optional<Standings.Entry> ours = fastest.getOrDefault(true, Optional.empty());
        Optional<Standings.Entry> rival = fastest.getOrDefault(false, Optional.empty());
        if (ours.isPresent() && rival.isPresent()) {
          lines.add(
              Formats.format(
                  "%s, %s: %s is %s %s",
                  contest.title(),
                  problem(ours.get().score(), scores, parameter),
                  contest.ours(),
                  speed(standings.ratio(rival.get(), ours.get())),
                  param(rival.get().score(), parameter)));
        }
      }
    }
    return lines;
  }

  /** The instance, the gap, more than one thread, and whatever else tells the problems apart. */
  private static String problem(Score ours, List<Score> all, String contested) {
    List<String> words = new ArrayList<>(List.of(param(ours, "instance")));
    for (String name : OwnSuites.CONVENTIONS.inputsFirst(ours.row().params().keySet())) {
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

  private static String speed(Ratio ratio) {
    return switch (Rule.forPrecision(Effort.USUAL_PRECISION).atFirstLook(ratio)) {
      case FASTER -> Formats.format("%.1fx as fast as", 1 / ratio.value());
      case SLOWER -> Formats.format("%.1fx as slow as", ratio.value());
      default -> "about as fast as";
    };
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

  private static String param(Score score, String name) {
    return score.row().params().getOrDefault(name, "");
  }
}
