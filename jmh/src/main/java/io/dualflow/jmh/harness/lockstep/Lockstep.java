package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.fork.Declaration;
import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/** Starts a pair of forks, one from each build, with the flags and options that suit the row. */
public final class Lockstep {
  private final HostProcess base;
  private final HostProcess current;
  private final JmhOptions options;
  private final Pacing pacing;
  private final Function<Row, List<String>> rowFlags;
  private final List<String> profilers;
  private final Random random = new Random();

  /**
   * Sets up the pairs.
   *
   * @param rowFlags JVM flags for a row, beside those of its annotations and of the options
   * @param profilers classes to run in the forks of a build that has them
   */
  public Lockstep(
      HostProcess base,
      HostProcess current,
      JmhOptions options,
      Pacing pacing,
      Function<Row, List<String>> rowFlags,
      List<String> profilers) {
    this.base = base;
    this.current = current;
    this.options = options;
    this.pacing = pacing;
    this.rowFlags = rowFlags;
    this.profilers = profilers;
  }

  /**
   * Measures one pair.
   *
   * @param withBase false to run the new side alone, which only checks that it works
   * @param patience the seconds of silence after which a fork has hung
   * @param share the seconds that the row has for all its pairs
   */
  public Pair run(Subject subject, boolean withBase, double patience, double share)
      throws ForkFailure {
    List<String> baseFlags = withBase ? userFlags(base, subject) : List.of();
    List<String> newFlags = userFlags(current, subject);
    List<String> steadying =
        subject.isSingleShot()
            ? List.of()
            : SteadyingFlags.beside(
                join(baseFlags, newFlags), System.getenv(), Scheduler.hasHugePages());
    List<Fork> forks = new ArrayList<>();
    try {
      if (withBase) {
        forks.add(new Fork(base, true, plan(subject, join(steadying, baseFlags)), patience));
      }
      forks.add(new Fork(current, false, plan(subject, join(steadying, newFlags)), patience));
      Turns turns = new Turns(forks, pacing, random);
      List<Pair.Result> results = subject.isSingleShot() ? turns.shoot() : turns.alternate(share);
      return new Pair(
          results,
          turns.wasSteady(),
          turns.wasPinned(),
          forks.stream().mapToDouble(Fork::longestSilence).max().orElse(0));
    } finally {
      forks.forEach(Fork::close);
    }
  }

  private ForkPlan plan(Subject subject, List<String> flags) {
    List<String> given =
        options.forFork(subject.row(), subject.isSingleShot() ? List.of() : pacing.firstTurn());
    return new ForkPlan(
        subject, flags, given, profilers.stream().filter(name -> !given.contains(name)).toList());
  }

  private List<String> userFlags(HostProcess host, Subject subject) {
    Declaration declared =
        host.benchmarks().stream()
            .filter(benchmark -> benchmark.name().equals(subject.row().benchmark()))
            .findFirst()
            .orElseThrow();
    return options.forkFlags(
        Stream.of(
                declared.jvmArgsPrepend(),
                declared.jvmArgs(),
                declared.jvmArgsAppend(),
                rowFlags.apply(subject.row()))
            .flatMap(List::stream)
            .toList());
  }

  private static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
