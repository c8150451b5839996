package io.dualflow.jmh.study.report;

import io.dualflow.jmh.harness.io.Resources;
import io.dualflow.jmh.harness.report.Vocabulary;
import java.util.List;
import java.util.stream.Stream;

/** What the report is told about dualflow's own benchmarks. */
public final class OwnVocabulary {
  private OwnVocabulary() {}

  public static Vocabulary load() {
    return new Vocabulary(
        "threads",
        List.of("limit", "warmup"),
        Stream.of("solves.js", "answer-time.js", "project.js")
            .map(name -> Resources.text(OwnVocabulary.class, name))
            .toList());
  }
}
