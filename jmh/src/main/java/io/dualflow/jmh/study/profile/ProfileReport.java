package io.dualflow.jmh.study.profile;

import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Json;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.oracle.StageClock.Stage;
import io.dualflow.solver.Progress;
import io.dualflow.solver.Result;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.problem.Problem;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints profiles. */
public final class ProfileReport {
  private final String instance;
  private final String cost;

  public ProfileReport(Problem problem) {
    instance = problem.name();
    cost = problem.costName();
  }

  /** {@code times} has one for each profile, or is empty. */
  public String text(List<Profile> profiles, List<LockstepTime> times) {
    StringBuilder text = new StringBuilder();
    for (Profile profile : profiles) {
      Result result = profile.median().result();
      Progress progress = result.progress();
      DoubleSummaryStatistics spread = profile.spread(Progress::seconds);
      text.append(
          Formats.format(
              """
              %s, %s, method %s, oracle %s: %s, gap %.1e after %d iterations
              %s in a single run%s: the median of %d solves from %s to %s; the phase clocks cost %.2f%%
              serial share: %s of the solve with its set-up, %s of the iterations

              """,
              instance,
              cost,
              result.method(),
              result.oracle(),
              result.status().key(),
              progress.gap(),
              progress.iterations(),
              Formats.duration(progress.seconds()),
              profile.isSteady() ? "" : " that was not steady",
              profile.repeatCount(),
              Formats.duration(spread.getMin()),
              Formats.duration(spread.getMax()),
              100 * profile.clockCost(),
              Formats.percent(profile.median().serial().ofSolve()),
              Formats.percent(profile.median().serial().ofIterations())));
      text.append(phases(profile).toText())
          .append('\n')
          .append(periods(profile).toText())
          .append('\n');
    }
    if (profiles.size() > 1 || published().isPresent()) {
      text.append(sideBySide(profiles, times).toText());
      text.append(
          times.isEmpty()
              ? ""
              : "Times and speeds are from forks that took turns, and shares from the single runs"
                  + " above.\n");
    }
    return text.toString();
  }

  private static Table phases(Profile profile) {
    Progress progress = profile.median().result().progress();
    Map<Phase, Double> sampled = SampledShares.of(profile.stacks());
    Table table =
        new Table(
            "phase",
            "share",
            "over repeats",
            "sampled",
            "time",
            "calls",
            "per call",
            "bytes",
            "gain if free");
    for (Phase phase : progress.phases()) {
      DoubleSummaryStatistics spread = profile.spread(repeat -> repeat.share(phase));
      long calls = progress.calls(phase);
      table.add(
          phase.key(),
          Formats.percent(progress.share(phase)),
          Formats.percent(spread.getMin()) + " to " + Formats.percent(spread.getMax()),
          sampled.isEmpty() ? "" : Formats.percent(sampled.getOrDefault(phase, 0.0)),
          Formats.duration(progress.seconds(phase)),
          calls == 0 ? "" : Long.toString(calls),
          calls == 0 ? "" : Formats.duration(progress.seconds(phase) / (double) calls),
          Long.toString(progress.bytes(phase)),
          Formats.format("%.2fx", profile.greatestGain(phase)));
      for (Stage stage :
          phase == Phase.ORACLE && profile.seconds(Stage.SEARCH) > 0
              ? Stage.values()
              : new Stage[0]) {
        double seconds = profile.seconds(stage);
        table.add(
            "  " + key(stage),
            Formats.percent(seconds / progress.seconds()),
            "",
            "",
            Formats.duration(seconds),
            "",
            Formats.duration(seconds / (double) calls),
            "",
            Formats.format("%.2fx", 1 / (1 - seconds / progress.seconds())));
      }
    }
    return table;
  }

  private static Table periods(Profile profile) {
    List<Phase> phases = profile.median().result().progress().phases();
    Table table = new Table(withPhases(phases, List.of("iterations", "time"), Phase::key));
    for (Profile.Period period : profile.periods()) {
      table.add(
          withPhases(
              phases,
              List.of(period.first() + " to " + period.last(), Formats.duration(period.seconds())),
              phase -> Formats.percent(period.shares().getOrDefault(phase, Double.NaN))));
    }
    return table;
  }

  private Table sideBySide(List<Profile> profiles, List<LockstepTime> times) {
    List<Phase> phases = profiles.get(0).median().result().progress().phases();
    List<String> names =
        List.of("method", "with oracle", "iterations", "time", "speed", "interval");
    Table table = new Table(withNote(withPhases(phases, names, Phase::key), "note"));
    for (int i = 0; i < profiles.size(); i++) {
      Result result = profiles.get(i).median().result();
      Progress progress = result.progress();
      LockstepTime time =
          times.isEmpty() ? singleRun(profiles.get(i), profiles.get(0)) : times.get(i);
      Ratio speed = time.ratio().inverse();
      List<String> cells =
          List.of(
              result.method(),
              result.oracle(),
              Long.toString(progress.iterations()),
              Formats.duration(time.seconds()),
              Formats.figure(speed.value()) + "x",
              !speed.hasInterval() ? "single run" : i == 0 ? "" : speed.intervalText());
      table.add(
          withNote(
              withPhases(phases, cells, phase -> Formats.percent(progress.share(phase))),
              String.join("; ", time.notes())));
    }
    published()
        .ifPresent(
            paper ->
                table.add(
                    withNote(
                        withPhases(
                            phases,
                            List.of(
                                "al in Kiwiel's paper",
                                "l2que",
                                Integer.toString(paper.iterations()),
                                Formats.duration(paper.seconds()),
                                "",
                                ""),
                            phase ->
                                phase == Phase.ORACLE
                                    ? paper.percentOracle() + "%"
                                    : phase == Phase.SIGMA ? paper.percentSigma() + "%" : ""),
                        "")));
    return table;
  }

  private static LockstepTime singleRun(Profile profile, Profile first) {
    double seconds = profile.median().result().progress().seconds();
    return new LockstepTime(
        seconds,
        Ratio.unpaired(List.of(first.median().result().progress().seconds()), List.of(seconds)),
        profile.isSteady() ? List.of() : List.of("not steady"));
  }

  private static List<String> withNote(List<String> cells, String note) {
    return Stream.concat(cells.stream(), Stream.of(note)).toList();
  }

  private static List<String> withPhases(
      List<Phase> phases, List<String> cells, Function<Phase, String> cell) {
    return Stream.concat(cells.stream(), phases.stream().map(cell)).toList();
  }

  private Optional<PublishedAl> published() {
    return PublishedAl.find(instance, cost);
  }

  private static String key(Stage stage) {
    return stage.name().toLowerCase(Locale.ROOT);
  }

  /** The keys that {@code profile --json} adds to those of {@code solve}. */
  public Map<String, @Nullable Object> json(Profile profile, @Nullable LockstepTime time) {
    Progress progress = profile.median().result().progress();
    Map<String, Object> phases = new LinkedHashMap<>();
    for (Phase phase : progress.phases()) {
      DoubleSummaryStatistics spread = profile.spread(repeat -> repeat.share(phase));
      phases.put(
          phase.key(),
          Json.object(
              "seconds", progress.seconds(phase),
              "calls", progress.calls(phase),
              "secondsPerCall", progress.seconds(phase) / (double) progress.calls(phase),
              "bytes", progress.bytes(phase),
              "shareLow", spread.getMin(),
              "shareHigh", spread.getMax(),
              "greatestGain", profile.greatestGain(phase)));
    }
    Map<String, Object> stages = new LinkedHashMap<>();
    Stream.of(Stage.values()).forEach(stage -> stages.put(key(stage), profile.seconds(stage)));
    DoubleSummaryStatistics seconds = profile.spread(Progress::seconds);
    return Json.object(
        "repeats",
            Json.object(
                "count",
                profile.repeatCount(),
                "secondsLow",
                seconds.getMin(),
                "secondsHigh",
                seconds.getMax(),
                "singleRun",
                true,
                "steady",
                profile.isSteady()),
        "lockstep", time == null ? null : time.json(),
        "phases", phases,
        "oracleSeconds", stages,
        "periods",
            profile.periods().stream()
                .map(
                    period ->
                        Json.object(
                            "first",
                            period.first(),
                            "last",
                            period.last(),
                            "seconds",
                            period.seconds(),
                            "share",
                            byKey(period.shares())))
                .toList(),
        "clockCost", profile.clockCost(),
        "serialShare",
            Json.object(
                "solve",
                profile.median().serial().ofSolve(),
                "iterations",
                profile.median().serial().ofIterations()),
        "sampledShare",
            profile.stacks().isEmpty() ? null : byKey(SampledShares.of(profile.stacks())),
        "published",
            published()
                .map(
                    paper ->
                        Json.object(
                            "iterations",
                            paper.iterations(),
                            "percentOracle",
                            paper.percentOracle(),
                            "percentSigma",
                            paper.percentSigma()))
                .orElse(null));
  }

  private static Map<String, Double> byKey(Map<Phase, Double> shares) {
    Map<String, Double> byKey = new LinkedHashMap<>();
    shares.forEach((phase, share) -> byKey.put(phase.key(), share));
    return byKey;
  }
}
