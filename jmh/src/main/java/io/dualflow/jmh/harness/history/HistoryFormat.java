package io.dualflow.jmh.harness.history;

import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Json;
import io.dualflow.jmh.harness.text.Table;
import java.util.ArrayList;
import java.util.List;

/** A history as text or JSON. */
public final class HistoryFormat {
  private HistoryFormat() {}

  /** A table of the steps, then the remarks and a summary. */
  public static String text(History history) {
    Table table = new Table("row", "first run after", "change", "ratio", "95% interval", "note");
    for (Step step : history.steps()) {
      table.add(
          label(step.key()),
          history.names().get(step.run()),
          step.ratio() > 1 ? "slower" : "faster",
          Formats.format("%.3f", step.ratio()),
          Formats.format("%.3f to %.3f", step.low(), step.high()),
          String.join("; ", step.coincidences()));
    }
    StringBuilder text = new StringBuilder(history.steps().isEmpty() ? "" : table.toText() + "\n");
    history.remarks().forEach(remark -> text.append(remark).append('\n'));
    return text
        + Formats.format(
            "%s in %s over %s. The chance of any false step is about %.0f%% or less.\n",
            count(history.steps().size(), "step"),
            count(history.rows(), "row"),
            count(history.names().size(), "run"),
            100 * StepSearch.FALSE_STEP_RATE);
  }

  /** The steps alone. */
  public static String json(History history) {
    List<Object> steps = new ArrayList<>();
    for (Step step : history.steps()) {
      steps.add(
          Json.object(
              "benchmark", step.key().row().benchmark(),
              "params", step.key().row().params(),
              "run", history.names().get(step.run()),
              "ratio", step.ratio(),
              "low", step.low(),
              "high", step.high()));
    }
    return Json.write(Json.object("steps", steps));
  }

  /** What the text says and the JSON has no key for. */
  public static List<String> besideJson(History history) {
    List<String> lines = new ArrayList<>();
    for (Step step : history.steps()) {
      if (!step.coincidences().isEmpty()) {
        lines.add(
            "%s stepped at %s, where %s"
                .formatted(
                    label(step.key()),
                    history.names().get(step.run()),
                    String.join("; ", step.coincidences())));
      }
    }
    lines.addAll(history.remarks());
    return lines;
  }

  static String label(RowKey key) {
    return key.row()
        + " ("
        + key.mode()
        + (key.threads() == 1 ? "" : ", " + key.threads() + " threads")
        + (key.variant().isEmpty() ? "" : ", " + key.variant())
        + ")";
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
