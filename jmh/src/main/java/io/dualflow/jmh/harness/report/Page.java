package io.dualflow.jmh.harness.report;

import io.dualflow.jmh.harness.io.Resources;
import io.dualflow.jmh.harness.stats.Rule;
import java.util.List;
import java.util.stream.Stream;

/** One HTML file with its data, scripts and chart library inside. */
public final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final List<String> SCRIPTS =
      List.of(
          ECHARTS,
          "data.js",
          "labels.js",
          "widgets.js",
          "export.js",
          "charts.js",
          "contests.js",
          "scores.js",
          "runs.js",
          "answer-changes.js",
          "winners-chart.js",
          "answer-winners.js",
          "findings.js",
          "main.js");

  private Page() {}

  public static String of(List<NamedRun> sources, Rule rule, Vocabulary vocabulary) {
    StringBuilder scripts = new StringBuilder("<script id=\"data\" type=\"application/json\">");
    // With no "<" left in it, no text from a file can end this element.
    scripts.append(new PageData(sources, rule, vocabulary).toJson().replace("<", "\\u003c"));
    scripts.append("</script>\n");
    Stream.concat(
            vocabulary.scripts().stream(),
            SCRIPTS.stream().map(name -> Resources.text(Page.class, name)))
        .forEach(script -> scripts.append("<script>\n").append(script).append("\n</script>\n"));
    return Resources.text(Page.class, "page.html")
        .replace(
            "<!-- style -->", "<style>\n" + Resources.text(Page.class, "page.css") + "</style>")
        .replace("<!-- scripts -->", scripts);
  }
}
