package io.dualflow.jmh.harness.history;

import io.dualflow.jmh.harness.compare.Results;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.store.Environment;
import io.dualflow.jmh.harness.store.Manifest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One row in one run, with what it was measured on. */
record Sample(int run, double logTime, Score score, Results results) {
  /** A phrase for each fact that both samples state, and that differs. */
  List<String> changesSince(Sample earlier) {
    Map<String, String> before = earlier.circumstances();
    List<String> changes = new ArrayList<>();
    circumstances()
        .forEach(
            (name, value) -> {
              if (!before.getOrDefault(name, value).equals(value)) {
                changes.add(name + " changed from " + before.get(name) + " to " + value);
              }
            });
    return changes;
  }

  private Map<String, String> circumstances() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("the JVM", score.jvm());
    List<String> flags = score.setup().flags();
    facts.put("the JVM flags", flags.isEmpty() ? "none" : String.join(" ", flags));
    Manifest manifest = results.manifest();
    if (manifest != null) {
      Environment place = manifest.environment();
      facts.put("the CPU", place.cpu() + " with " + place.cores() + " cores");
      facts.put("the vector width", place.vectorBits() + " bits");
      facts.put("the OS", place.os());
      facts.put("the instance's checksum", results.checksumOf(score.row()));
    }
    facts.putAll(score.setup().settings());
    facts.values().removeIf(String::isEmpty);
    return facts;
  }
}
