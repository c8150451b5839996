package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.fixture.SolveKeys;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.process.ProcessRun;
import io.dualflow.jmh.harness.process.ProcessTimer;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.peer.Contestant;
import io.dualflow.jmh.peer.OwnProcess;
import io.dualflow.jmh.peer.TapB;
import io.dualflow.jmh.peer.Task;
import io.dualflow.jmh.study.race.Course;
import io.dualflow.jmh.study.race.Referee;
import io.dualflow.jmh.study.race.Ruling;
import io.dualflow.solver.internal.format.text.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Timeout;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One operation is a whole process that solves a traffic problem: one contestant of a race, under
 * plain JMH. The command {@code race} interleaves its contestants, so it runs them without forks.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Timeout(time = 7, timeUnit = TimeUnit.DAYS)
public class RaceBenchmark extends Suite {
  public static final String OURS = OwnProcess.NAME;
  public static final String PEER = TapB.NAME;

  /** The properties that name the two programs. */
  public static final String LAUNCHER_PROPERTY = OwnProcess.LAUNCHER_PROPERTY;

  public static final String PEER_PROPERTY = "dualflow.tap-b";

  @Param(Workloads.ROAD)
  public String instance;

  @Param(OURS)
  public String solver;

  /** Traffic's relative gap. */
  @Param("1e-6")
  public String gap;

  @Param("2")
  public int threads;

  /** In seconds. */
  @Param("inf")
  public String limit;

  private Cleanup cleanup;
  private Course course;
  private Contestant contestant;
  private Task task;
  private List<String> command;

  @SuppressWarnings("NullAway.Init") // JMH runs the benchmark before its tear-down.
  private ProcessRun run;

  @Setup(Level.Iteration)
  public void setUp() throws IOException {
    cleanup = new Cleanup();
    course =
        new Course(
            Workloads.problem(instance, "bpr"),
            Workloads.file(instance),
            cleanup.temporaryFolder());
    contestant =
        solver.equals(PEER)
            ? new TapB(System.getProperty(PEER_PROPERTY, PEER))
            : new OwnProcess(true);
    task =
        course.layOut(
            contestant, new Task.Terms(Numbers.parse(gap), threads, Numbers.parse(limit)));
    command = contestant.prepare(task);
  }

  @Benchmark
  public int process() throws IOException, InterruptedException {
    run =
        new ProcessTimer(cleanup)
            .run(command, contestant.workingFolder(task), task.printed(), task.terms().timeLimit());
    return run.exitCode();
  }

  @TearDown(Level.Iteration)
  public void certify() {
    try {
      Ruling ruling = new Referee(task.terms()).rule(course.problemOf(contestant), task, run);
      Certificates.require(ruling.failure() == null, solver + " " + ruling.failure());
      FindingsLog.put(FindingKeys.SOLVED, run.timedOut() ? 0 : 1, "#");
      if (!run.timedOut()) {
        FindingsLog.answer(ruling.lower(), ruling.upper());
        FindingsLog.put(SolveKeys.RELATIVE_GAP, ruling.gap(), "fraction");
      }
    } finally {
      cleanup.close();
    }
  }
}
