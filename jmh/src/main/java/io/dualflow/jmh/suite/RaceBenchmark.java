package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.run.FindingKeys;
import io.dualflow.jmh.peer.Contestant;
import io.dualflow.jmh.peer.OwnProcess;
import io.dualflow.jmh.peer.RaceFiles;
import io.dualflow.jmh.peer.TapB;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.FlowProblem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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
 * One operation is a whole process that solves a traffic problem. Its link flows are certified
 * after the timing, in the same way for both solvers.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Timeout(time = 7, timeUnit = TimeUnit.DAYS)
public class RaceBenchmark extends Suite {
  public static final String OURS = "dualflow";
  public static final String PEER = "tap-b";

  /** The properties that name the two programs. */
  public static final String LAUNCHER_PROPERTY = "dualflow.launcher";

  public static final String PEER_PROPERTY = "dualflow.tap-b";

  /** tap-b writes its flows to six decimals, which blurs the gap that they show. */
  private static final double BLUR = 1e-8;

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

  private FlowProblem problem;
  private Contestant contestant;
  private Path folder;
  private ProcessBuilder process;
  private double seconds;

  @Setup
  public void setUp() throws IOException {
    problem = Workloads.problem(instance, "bpr");
    folder = Files.createTempDirectory("dualflow-race");
    Path net = folder.resolve(Contestant.NET);
    Path trips = folder.resolve(Contestant.TRIPS);
    Workloads.unpackTntp(instance, net, trips);
    problem = RaceFiles.settle(problem, net, trips);
    contestant =
        solver.equals(PEER)
            ? new TapB(System.getProperty(PEER_PROPERTY, PEER))
            : new OwnProcess(System.getProperty(LAUNCHER_PROPERTY));
    List<String> command =
        contestant.prepare(folder, Numbers.parse(gap), threads, Numbers.parse(limit));
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("printed").toFile());
  }

  @Benchmark
  public int process() throws IOException, InterruptedException {
    long start = System.nanoTime();
    int code = process.start().waitFor();
    seconds = (double) (System.nanoTime() - start) / 1e9;
    return code;
  }

  @TearDown(Level.Iteration)
  public void certify() throws IOException {
    try {
      if (!Files.exists(folder.resolve(Contestant.FLOWS))) {
        byte[] printed = Files.readAllBytes(folder.resolve("printed"));
        throw new IllegalStateException(
            solver
                + " wrote no flows; it ended with: "
                + new String(printed, StandardCharsets.UTF_8)
                    .strip()
                    .lines()
                    .reduce("nothing", (earlier, later) -> later));
      }
      double measured = Certificates.reportTraffic(problem, folder.resolve(Contestant.FLOWS));
      boolean solved = measured <= Numbers.parse(gap) + BLUR;
      Certificates.require(
          solved || seconds >= Numbers.parse(limit),
          solver + " stopped at a relative gap of " + Numbers.brief(measured));
      FindingsLog.put(FindingKeys.SOLVED, solved ? 1 : 0, "#");
    } finally {
      Disk.deleteFolder(folder);
    }
  }
}
