package io.dualflow.jmh.study.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.store.Environment;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.store.RunFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SpeedUpsTest {
  private final List<KiwielCase> cases = KiwielCase.of("bpr");
  private final List<Score> scores = new ArrayList<>();
  private final List<Manifest.Ended> failures = new ArrayList<>();

  private void add(Trial trial, double seconds, boolean solved) {
    List<Double> fork = List.of(seconds);
    Map<String, Double> findings = Map.of("solved", solved ? 1.0 : 0.0);
    scores.add(new Score(trial.toRow(1, null), "ss", 1, List.of(fork), fork, findings, "", ""));
  }

  private List<String> lines() {
    Environment place = new Environment("", false, null, "", List.of(), "", "", 1, 0);
    Manifest manifest =
        new Manifest(1, "", place, "1/1", List.of(), Map.of(), List.of(), null, failures);
    return SpeedUps.sheets(new Outcomes(new RunFolder(manifest, scores))).stream()
        .flatMap(sheet -> sheet.table().toCsv().lines())
        .toList();
  }

  @Test
  void solverThatFinishedNoCaseStillHasItsRow() {
    add(cases.get(0).tuned(), 1, true);
    add(cases.get(0).automatic(), 9, false);
    assertThat(lines()).contains("auto,all,0,,,,al,,0,1");
  }

  @Test
  void caseOnWhichTheSolverFailedIsUnfinished() {
    add(cases.get(0).tuned(), 4, true);
    add(cases.get(0).automatic(), 1, true);
    add(cases.get(1).tuned(), 1, true);
    failures.add(
        new Manifest.Ended(
            cases.get(1).automatic().toRow(1, null), "threw", Map.of(), List.of(), List.of()));
    assertThat(lines()).contains("auto,all,1,4.00,4.00,4.00,al,1 against 1,0,1");
  }
}
