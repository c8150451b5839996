package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.fork.Arrival;
import io.dualflow.jmh.harness.fork.Schedule;
import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.plan.JmhOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Measures rounds: it starts one fork for each side, with the pacing that suits them all. */
public final class Lockstep {
  /** A fork's start and end, with a short set-up. */
  private static final double FORK_SECONDS = 1;

  private final boolean optionsAsInJmh;
  private final Consumer<String> notices;
  private final Random random = new Random();
  private boolean steeringRefused;

  /**
   * Sets up the rounds.
   *
   * @param optionsAsInJmh whether a count or a time that the user gives is completed by the
   *     annotations, as in JMH, and not by short turns
   */
  public Lockstep(boolean optionsAsInJmh, Consumer<String> notices) {
    this.optionsAsInJmh = optionsAsInJmh;
    this.notices = notices;
  }

  /** Tells of the options of JMH that forks in lockstep cannot follow. */
  public static void checkOptions(JmhOptions options, Consumer<String> notices) {
    if (options.parsed().getWarmupMode().hasValue()) {
      notices.accept("JMH's -wm is ignored: each fork in lockstep warms its own row alone");
    }
  }

  /** Measures one round, with {@link HugePages} if {@code refined}. */
  public Round run(List<Side> sides, boolean refined, TimeLimits limits, Patience patience)
      throws ForkFailure {
    List<String> extraFlags = refined ? List.of(HugePages.FLAG) : List.of();
    List<Pacing> pacings = pacings(sides, limits);
    long born = System.nanoTime();
    List<Fork> forks = new ArrayList<>();
    try (Freezer freezer = new Freezer()) {
      for (int i = 0; i < sides.size(); i++) {
        forks.add(new Fork(sides.get(i), i, pacings.get(i), extraFlags, patience));
      }
      List<TimedFork> timed = new ArrayList<>();
      boolean refused = false;
      for (int i = 0; i < sides.size(); i++) {
        Arrival arrival = forks.get(i).awaitArrival();
        refused |= arrival.refusesSteering();
        List<String> flags =
            Stream.concat(extraFlags.stream(), sides.get(i).flags().stream()).toList();
        timed.add(new TimedFork(forks.get(i), arrival.pid(), pacings.get(i), flags, freezer));
      }
      if (!refused) {
        return new Turns(timed, sides.get(0).subject().isSingleShot(), limits, born, random).run();
      }
    } finally {
      forks.forEach(Fork::close);
    }
    steeringRefused = true;
    notices.accept(
        "the forks' JVM forbids setting final fields, so each turn is a whole iteration as"
            + " declared, which is slower; give it --enable-final-field-mutation=ALL-UNNAMED for"
            + " short turns");
    return run(sides, refined, limits, patience);
  }

  private List<Pacing> pacings(List<Side> sides, TimeLimits limits) {
    boolean whole = steeringRefused || sides.stream().anyMatch(Lockstep::needsWholeIterations);
    return sides.stream()
        .map(
            side ->
                whole
                    ? Pacing.inWholeIterations(side, sides.size(), limits)
                    : Pacing.inShortTurns(side, optionsAsInJmh))
        .toList();
  }

  /** Short turns would run these rows' fixtures, or JMH's collection, more often than declared. */
  private static boolean needsWholeIterations(Side side) {
    return side.subject().isSingleShot()
        || side.declared().hasIterationFixtures()
        || side.options().parsed().shouldDoGC().orElse(false);
  }

  /** About the longest that a round takes, unless its set-up or its single calls are slow. */
  public double roundSeconds(List<Side> sides, TimeLimits limits) {
    double warming = 0;
    double measuring = 0;
    for (Pacing pacing : pacings(sides, limits)) {
      boolean open = pacing.warmup().count() == Schedule.OPEN;
      warming += FORK_SECONDS + (open ? limits.warmupCap() : pacing.warmup().seconds());
      measuring +=
          pacing.turns().count() == Schedule.OPEN ? Turns.LEAST_SECONDS : pacing.turns().seconds();
    }
    return warming / Math.min(sides.size(), Runtime.getRuntime().availableProcessors()) + measuring;
  }
}
