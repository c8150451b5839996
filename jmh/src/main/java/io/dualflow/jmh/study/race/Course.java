package io.dualflow.jmh.study.race;

import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.peer.Contestant;
import io.dualflow.jmh.peer.RaceFiles;
import io.dualflow.jmh.peer.Task;
import io.dualflow.solver.instance.NetworkFiles;
import io.dualflow.solver.internal.format.InstanceWriter;
import io.dualflow.solver.internal.format.text.Decoding;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** One instance as uncompressed files, which are laid out afresh for each run. */
public final class Course {
  /** What an MMCF file's links get, since it has no columns for them. */
  private static final double MMCF_B = 0.15;

  private static final double MMCF_POWER = 4;

  /** A file, and the problem in that file's ids and order of links. */
  private record Spelling(Path file, Problem problem) {}

  private final Path folder;
  private final Spelling own;

  /** For a Steiner problem, the same as {@link #own}. */
  private final Spelling tntp;

  /**
   * Writes the files that the instance lacks.
   *
   * @param file the problem's file; null if it was generated
   * @param folder an empty one, for this course alone
   */
  public Course(Problem problem, @Nullable Path file, Path folder) throws IOException {
    this.folder = folder;
    if (problem instanceof FlowProblem flow) {
      boolean isTntp = file != null && NetworkFiles.isTntp(file);
      Path net = folder.resolve(Task.NET);
      Path trips = folder.resolve(Task.TRIPS);
      if (file != null && isTntp) {
        unpack(file, net);
        unpack(NetworkFiles.tripsBeside(file), trips);
      }
      FlowProblem settled = RaceFiles.settle(flow, net, trips);
      tntp = new Spelling(net, settled);
      if (!isTntp && file != null && !isPacked(file)) {
        own = new Spelling(file.toAbsolutePath(), flow);
      } else {
        own = !isTntp && fitsMmcf(settled) ? written(settled, folder.resolve("race.mmcf")) : tntp;
      }
    } else {
      own = treeFile(problem, file, folder.resolve("race.stp"));
      tntp = own;
    }
  }

  private static Spelling treeFile(Problem problem, @Nullable Path file, Path spare)
      throws IOException {
    if (file == null) {
      return written(problem, spare);
    }
    if (!isPacked(file)) {
      return new Spelling(file.toAbsolutePath(), problem);
    }
    // Some programs tell STP from PACE's format by the extension.
    Path unpacked = file.toString().endsWith(".gr.gz") ? spare.resolveSibling("race.gr") : spare;
    unpack(file, unpacked);
    return new Spelling(unpacked, problem);
  }

  private static Spelling written(Problem problem, Path file) {
    InstanceWriter.write(problem, file);
    return new Spelling(file, problem);
  }

  private static boolean fitsMmcf(FlowProblem problem) {
    List<Link> links = problem.network().links();
    return IntStream.range(0, problem.graph().nodeCount()).allMatch(problem.graph()::isCrossable)
        && links.stream().allMatch(link -> link.b() == MMCF_B && link.power() == MMCF_POWER);
  }

  private static boolean isPacked(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return (in.read() | (in.read() << 8)) == GZIPInputStream.GZIP_MAGIC;
    }
  }

  private static void unpack(Path file, Path copy) throws IOException {
    try (InputStream in = Decoding.open(file)) {
      Files.copy(in, copy);
    }
  }

  boolean isTree() {
    return !(own.problem() instanceof FlowProblem);
  }

  /** The problem in the terms in which this contestant reads it, and so answers it. */
  public Problem problemOf(Contestant contestant) {
    return spellingOf(contestant).problem();
  }

  private Spelling spellingOf(Contestant contestant) {
    return contestant.readsTntp() ? tntp : own;
  }

  /** A new folder with copies of the files, so that no run sees what an earlier one wrote. */
  public Task layOut(Contestant contestant, Task.Terms terms) throws IOException {
    Path run = Files.createTempDirectory(folder, "run");
    Path file = spellingOf(contestant).file();
    if (file.startsWith(folder)) {
      if (file.endsWith(Task.NET)) {
        Files.copy(folder.resolve(Task.TRIPS), run.resolve(Task.TRIPS));
      }
      file = Files.copy(file, run.resolve(file.getFileName()));
    }
    return new Task(run, file, isTree(), terms);
  }

  /** Removes a run's folder, unless its program has done so. */
  public void clear(Task task) {
    if (Files.exists(task.folder())) {
      Disk.deleteFolder(task.folder());
    }
  }
}
