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
          "data.js",
          "labels.js",
          "widgets.js",
          "export.js",
          "charts.js",
          "contests.js",
          "scores.js",
          "solves.js",
          "runs.js",
          "answer-changes.js",
          "winners-chart.js",
          "answer-winners.js",
          "answer-time.js",
          "findings.js",
          "main.js");

  private Page() {}

  public static String of(List<NamedRun> sources, Rule rule) {
    StringBuilder scripts = new StringBuilder("<script id=\"data\" type=\"application/json\">");
    // With no "<" left in it, no text from a file can end this element.
    scripts.append(new PageData(sources, rule).toJson().replace("<", "\\u003c"));
    scripts.append("</script>\n");
    for (String name : Stream.concat(Stream.of(ECHARTS), SCRIPTS.stream()).toList()) {
      scripts.append("<script>\n").append(Resources.text(Page.class, name)).append("\n</script>\n");
    }
    return Resources.text(Page.class, "page.html")
        .replace(
            "<!-- style -->", "<style>\n" + Resources.text(Page.class, "page.css") + "</style>")
        .replace("<!-- scripts -->", scripts);
  }
}
