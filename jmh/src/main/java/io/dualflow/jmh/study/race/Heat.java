package io.dualflow.jmh.study.race;

import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.process.ProcessRun;
import io.dualflow.jmh.harness.process.ProcessTimer;
import io.dualflow.jmh.harness.store.Attempt;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.peer.Contestant;
import io.dualflow.jmh.peer.Task;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * The contestants on one problem. Each runs once a round, in an order that is drawn anew, so that a
 * machine whose speed drifts treats all alike.
 */
final class Heat {
  private final Course course;
  private final Task.Terms terms;
  private final ProcessTimer timer;
  private final Referee referee;
  private final List<Scorecard> cards = new ArrayList<>();
  private int runs;

  Heat(Course course, Task.Terms terms, ProcessTimer timer) {
    this.course = course;
    this.terms = terms;
    this.timer = timer;
    referee = new Referee(terms);
  }

  void enter(Row row, Contestant contestant) {
    cards.add(new Scorecard(row, contestant));
  }

  /** Heats with another {@code number} draw other orders from the same seed. */
  Map<Row, Attempt> run(int rounds, int seed, int number, Consumer<String> progress)
      throws IOException, InterruptedException {
    SplittableRandom random = new SplittableRandom(((long) number << Integer.SIZE) + seed);
    for (int round = 1; round <= rounds; round++) {
      List<Scorecard> order = new ArrayList<>(cards);
      for (int last = order.size() - 1; last > 0; last--) {
        Collections.swap(order, last, random.nextInt(last + 1));
      }
      order.removeIf(Scorecard::isOut);
      for (Scorecard card : order) {
        progress.accept(
            Formats.format(
                "  round %d of %d: %s %s", round, rounds, card.contestant().name(), runOnce(card)));
      }
    }
    double bound = cards.stream().mapToDouble(Scorecard::provenBound).max().orElseThrow();
    Map<Row, Attempt> attempts = new LinkedHashMap<>();
    for (Scorecard card : cards) {
      card.holdTo(bound);
      attempts.put(
          card.row(),
          card.toAttempt(seed, FindingsLog.sizesOf(course.problemOf(card.contestant()))));
    }
    return attempts;
  }

  private String runOnce(Scorecard card) throws IOException, InterruptedException {
    Contestant contestant = card.contestant();
    Task task = course.layOut(contestant, terms);
    List<String> command = contestant.prepare(task);
    ProcessTimer.awaitQuiet();
    ProcessRun run =
        timer.run(command, contestant.workingFolder(task), task.printed(), terms.timeLimit());
    Ruling ruling = referee.rule(course.problemOf(contestant), task, run);
    course.clear(task);
    return card.add(++runs, command, run, ruling);
  }
}
