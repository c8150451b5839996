package io.dualflow.jmh.study.race;

import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.plan.Rivals;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.process.ProcessTimer;
import io.dualflow.jmh.harness.store.Attempt;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.harness.store.RunRecorder;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.peer.Contestant;
import io.dualflow.jmh.peer.Task;
import io.dualflow.jmh.study.input.Inputs;
import io.dualflow.solver.internal.format.text.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Plans a row for each problem and contestant, and runs the rows of each problem as one heat. */
public final class Race {
  /** The rows bear the name of the benchmark that times one contestant under plain JMH. */
  public static final String BENCHMARK = OwnSuites.PACKAGE + "RaceBenchmark.process";

  private record Event(String instance, Task.Terms terms) {}

  private record Entry(Event event, Contestant contestant) {}

  private final List<Contestant> contestants;
  private final Inputs inputs;
  private final int rounds;
  private final int seed;
  private final Consumer<String> progress;
  private final Map<Row, Entry> entries = new LinkedHashMap<>();

  public Race(
      List<Contestant> contestants,
      Inputs inputs,
      int rounds,
      int seed,
      Consumer<String> progress) {
    this.contestants = contestants;
    this.inputs = inputs;
    this.rounds = rounds;
    this.seed = seed;
    this.progress = progress;
  }

  /** Enters every contestant for an instance, by its label among the inputs. */
  public void add(String instance, Task.Terms terms) {
    for (Contestant contestant : contestants) {
      Map<String, String> params =
          Map.of(
              "instance", instance,
              "solver", contestant.name(),
              "gap", Numbers.brief(terms.gap()),
              "threads", Integer.toString(terms.threads()),
              "limit", Numbers.brief(terms.timeLimit()));
      entries.put(new Row(BENCHMARK, params), new Entry(new Event(instance, terms), contestant));
    }
  }

  public List<Row> plan() {
    return List.copyOf(entries.keySet());
  }

  /** Runs the rows that the folder lacks. */
  public RunFolder complete(RunRecorder recorder) {
    List<List<Row>> events = Rivals.split(recorder.run().pending(), this::eventOf);
    for (List<Row> rows : events) {
      Event event = eventOf(rows.get(0));
      progress.accept(
          Formats.format(
              "[%d/%d] %s to a gap of %s",
              events.indexOf(rows) + 1,
              events.size(),
              event.instance(),
              Numbers.brief(event.terms().gap())));
      recorder.record(run(event, rows));
    }
    return recorder.run();
  }

  private Entry entryOf(Row row) {
    return Objects.requireNonNull(entries.get(row));
  }

  private Event eventOf(Row row) {
    return entryOf(row).event();
  }

  private Map<Row, Attempt> run(Event event, List<Row> rows) {
    try (Cleanup cleanup = new Cleanup()) {
      Course course =
          new Course(
              inputs.problem(event.instance()),
              inputs.file(event.instance()),
              cleanup.temporaryFolder());
      ProcessTimer timer = new ProcessTimer(cleanup);
      timer.rehearse(cleanup.temporaryFolder());
      Heat heat = new Heat(course, event.terms(), timer);
      rows.forEach(row -> heat.enter(row, entryOf(row).contestant()));
      return heat.run(rounds, seed, plan().indexOf(rows.get(0)), progress);
    } catch (IOException e) {
      throw BadInputException.of(Path.of(System.getProperty("java.io.tmpdir")), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }
}
