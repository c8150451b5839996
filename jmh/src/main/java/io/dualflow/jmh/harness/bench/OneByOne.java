package io.dualflow.jmh.harness.bench;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.launch.Build;
import io.dualflow.jmh.harness.launch.HostProcess;
import io.dualflow.jmh.harness.launch.JmhRun;
import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.lockstep.Lockstep;
import io.dualflow.jmh.harness.store.Attempt;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs each row as plain JMH would, with its own forks and iterations. */
public final class OneByOne implements Measuring {
  private final Map<Build, HostProcess> unforked = new HashMap<>();

  private final List<String> defaults;

  /** {@code defaults} are options of JMH that apply unless the user gives them. */
  public OneByOne(List<String> defaults) {
    this.defaults = defaults;
  }

  @Override
  public boolean pairsRivals() {
    return false;
  }

  @Override
  public double longestSeconds(List<Side> sides, double seconds) {
    Side side = sides.get(0);
    return side.plainForks()
        * (Lockstep.FORK_SECONDS
            + side.plainWarmup().seconds()
            + side.plainMeasurement().seconds());
  }

  @Override
  public List<Attempt> measure(List<Side> sides, double seconds, Consumer<String> status) {
    Side side = sides.get(0);
    Build build = side.build();
    status.accept("");
    if (side.options().isUnforked()) {
      return List.of(
          run(
              unforked.computeIfAbsent(build, Build::startUnforkedHost),
              side,
              side.options().notGiven(defaults)));
    }
    HostProcess host = build.borrowHost();
    // A row that declares no forks would run in the host, which has only the quick compiler.
    Attempt attempt = run(host, side, List.of("-f", Integer.toString(side.plainForks())));
    build.giveBack(host);
    return List.of(attempt);
  }

  private static Attempt run(HostProcess host, Side side, List<String> overrides) {
    JmhRun jmh = new JmhRun(host, side, overrides, List.of(), List.of());
    List<Score> scores =
        jmh.score().map(score -> score.withParams(side.subject().row().params())).stream().toList();
    return new Attempt(
        scores, scores.isEmpty() ? jmh.cause("JMH gave no result") : null, jmh.log());
  }
}
