package io.dualflow.jmh.harness.report;

import io.dualflow.jmh.harness.compare.Standings;
import io.dualflow.jmh.harness.compare.Standings.Entry;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.text.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Ranks the rivals on one problem. The leaders are the fastest and all that are not slower. */
final class Ranking {
  private record Finisher(int id, Entry entry, double logRatio) {}

  private Ranking() {}

  static Object of(List<Entrant> rivals, Standings standings, Rule rule) {
    List<Finisher> finishers = new ArrayList<>();
    for (Entrant rival : rivals) {
      Entry entry = rival.entry();
      if (entry != null && entry.isSolved()) {
        // Rivals that took turns are ordered by their paired ratios, which raw times may not be.
        Entry first = finishers.isEmpty() ? entry : finishers.get(0).entry();
        finishers.add(new Finisher(rival.id(), entry, standings.ratio(first, entry).logRatio()));
      }
    }
    finishers.sort(Comparator.comparingDouble(Finisher::logRatio));
    List<Object> places = new ArrayList<>();
    double spread = 1;
    boolean firstLook = false;
    for (Finisher finisher : finishers) {
      Ratio multiple = standings.ratio(finishers.get(0).entry(), finisher.entry());
      boolean leads = rule.atFirstLook(multiple) != Verdict.SLOWER;
      spread = leads ? Math.max(spread, multiple.value()) : spread;
      firstLook |= !multiple.hasInterval();
      places.add(
          Json.object(
              "id", finisher.id(),
              "multiple", PageRows.interval(multiple),
              "leads", leads,
              "usage", usage(finisher, finishers)));
    }
    return Json.object(
        "entrants", rivals.stream().map(Entrant::id).toList(),
        "places", places,
        "spread", spread,
        "close", spread <= Rule.ONE_FORK_NOISE,
        "firstLook", firstLook);
  }

  /** What a whole process used, as a multiple of what each of the finishers did. */
  private static Object usage(Finisher finisher, List<Finisher> all) {
    Map<String, List<Double>> usage = new HashMap<>();
    for (String key : List.of(FindingKeys.CPU_SECONDS, FindingKeys.PEAK_BYTES)) {
      double used = finisher.entry().score().secondary(key);
      if (used > 0) {
        usage.put(
            key, all.stream().map(each -> used / each.entry().score().secondary(key)).toList());
      }
    }
    return usage;
  }
}
