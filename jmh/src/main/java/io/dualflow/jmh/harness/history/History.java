package io.dualflow.jmh.harness.history;

import io.dualflow.jmh.harness.compare.Results;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Estimate;
import io.dualflow.jmh.harness.text.Formats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The steps in a line of runs.
 *
 * @param names the runs' names, oldest first
 * @param rows how many rows had runs enough to be searched
 * @param steps in the order of their runs
 * @param remarks changes that are no steps: drifts, and last runs that left their level
 * @param notices what was left out, and why
 */
public record History(
    List<String> names, int rows, List<Step> steps, List<String> remarks, List<String> notices) {
  private static final double INTERVAL_RISK = 0.05;

  /** Searches the runs, which come oldest first, with a name for each. */
  public static History of(List<String> names, List<Results> runs) {
    List<String> notices = new ArrayList<>();
    List<Series> searched = new ArrayList<>();
    Set<Row> tooShort = new LinkedHashSet<>();
    for (Series series : Series.gather(names, runs, notices::add)) {
      if (series.samples().size() < StepSearch.FEWEST_RUNS) {
        tooShort.add(series.key().row());
      } else {
        searched.add(series);
      }
    }
    if (!tooShort.isEmpty()) {
      notices.add(
          Formats.format(
              "a step needs %d runs on each side, so these rows have too few: %s",
              Segmentation.SHORTEST, Series.some(tooShort)));
    }
    List<Fit> fits = StepSearch.fitAll(searched.stream().map(Series::logTimes).toList());
    History history =
        new History(List.copyOf(names), fits.size(), new ArrayList<>(), new ArrayList<>(), notices);
    for (int i = 0; i < fits.size(); i++) {
      history.addSteps(searched.get(i), fits.get(i));
      history.addRemarks(searched.get(i), fits.get(i));
    }
    history.steps.sort(Comparator.comparingInt(Step::run));
    return history;
  }

  private void addSteps(Series series, Fit fit) {
    List<Sample> samples = series.samples();
    for (int step = 1; step <= fit.steps(); step++) {
      int first = fit.bounds.get(step);
      List<String> coincidences = new ArrayList<>();
      // The step's place may be off by a run.
      for (int at = first - 1; at <= first + 1; at++) {
        String where = at == first ? "" : " in " + names.get(samples.get(at).run());
        samples
            .get(at)
            .changesSince(samples.get(at - 1))
            .forEach(change -> coincidences.add(change + where));
      }
      int run = samples.get(first).run();
      int previous = samples.get(first - 1).run();
      if (previous + 1 < run) {
        coincidences.add("the row's last time before it is from " + names.get(previous));
      }
      Estimate size = fit.step(step);
      double ratio = size.ratio();
      double margin = Math.exp(size.halfWidth(INTERVAL_RISK));
      steps.add(new Step(series.key(), run, ratio, ratio / margin, ratio * margin, coincidences));
    }
  }

  private void addRemarks(Series series, Fit fit) {
    List<Sample> samples = series.samples();
    int last = samples.size() - 1;
    String row = HistoryFormat.label(series.key());
    String lastRun = names.get(samples.get(last).run());
    if (fit.sloped) {
      Estimate drift = fit.drift();
      double ratio = drift.ratio();
      double margin = Math.exp(drift.halfWidth(INTERVAL_RISK));
      remarks.add(
          Formats.format(
              "%s drifts: its time changed by a factor of %.3f (%.3f to %.3f) from %s to %s%s",
              row,
              ratio,
              ratio / margin,
              ratio * margin,
              names.get(samples.get(0).run()),
              lastRun,
              fit.steps() > 0 ? ", apart from its steps" : ""));
    }
    if (fit.isOutlier(last) && fit.isFar(last, fit.steps(), StepSearch.FALSE_STEP_RATE / rows)) {
      remarks.add(
          Formats.format(
              "%s took %.3f times its usual time in %s; later runs will tell if that lasts",
              row, Math.exp(fit.residual(last, fit.steps())), lastRun));
    }
  }
}
