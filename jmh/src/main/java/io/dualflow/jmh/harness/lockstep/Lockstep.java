package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.fork.Arrival;
import io.dualflow.jmh.harness.fork.Schedule;
import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Subject;
import io.dualflow.jmh.harness.text.Formats;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Measures rounds: it starts one fork for each side, with the pacing that suits them all. */
public final class Lockstep {
  /** A fork's start and end, with a short set-up. */
  public static final double FORK_SECONDS = 1;

  private final boolean optionsAsInJmh;
  private final Consumer<String> notices;
  private final Random random = new Random();
  private final Set<Subject> checkedForDrift = new HashSet<>();
  private final Set<Subject> drifting = new HashSet<>();
  private final Set<String> told = new HashSet<>();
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
    tellOfCutWarmups(sides, pacings);
    List<Subject> subjects = sides.stream().map(Side::subject).toList();
    double leastSeconds =
        checkedForDrift.containsAll(subjects) ? 0 : driftCheckSeconds(sides, limits);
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
      if (refused) {
        steeringRefused = true;
        notices.accept(
            "the forks' JVM forbids setting final fields, so each turn is a whole iteration as"
                + " declared, which is slower; give it --enable-final-field-mutation=ALL-UNNAMED"
                + " for short turns");
      } else {
        Turns turns = new Turns(timed, subjects.get(0).isSingleShot(), limits, born, random);
        Round round = turns.run(leastSeconds);
        checkedForDrift.addAll(subjects);
        if (!turns.drifted()) {
          return round;
        }
        drifting.addAll(subjects);
        notices.accept(
            subjects.get(0).row()
                + ": a ratio changed as the forks ran on, so they now run the iterations that they"
                + " declare");
      }
    } finally {
      forks.forEach(Fork::close);
    }
    return run(sides, refined, limits, patience);
  }

  /**
   * A cache that fills, or a buffer that is flushed, can change a time long after the JIT has
   * ended. An author who declares a longer run than ours may know of that, so one round lasts about
   * as long.
   */
  private static double driftCheckSeconds(List<Side> sides, TimeLimits limits) {
    return sides.stream()
        .filter(side -> sides.size() > 1 && !side.isKnownSteady() && side.askedWarmup().isAllOpen())
        .filter(
            side ->
                !side.declared().warmup().isAllOpen() || !side.declared().measurement().isAllOpen())
        .mapToDouble(side -> side.plainWarmup().seconds() + side.plainMeasurement().seconds())
        .map(declared -> Math.min(declared, limits.driftCheck()))
        .max()
        .orElse(0);
  }

  private void tellOfCutWarmups(List<Side> sides, List<Pacing> pacings) {
    for (int i = 0; i < sides.size(); i++) {
      Side side = sides.get(i);
      Schedule warmup = pacings.get(i).warmup();
      double declared = side.plainWarmup().seconds();
      if (side.askedWarmup().isAllOpen()
          && warmup.count() != Schedule.OPEN
          && warmup.seconds() < declared) {
        String notice =
            Formats.format(
                "%s warms for %.1f s of its %.1f s, to leave time for more rounds; -wi keeps them"
                    + " all",
                side.subject().row().shortName(), warmup.seconds(), declared);
        if (told.add(notice)) {
          notices.accept(notice);
        }
      }
    }
  }

  private List<Pacing> pacings(List<Side> sides, TimeLimits limits) {
    boolean drifts = sides.stream().map(Side::subject).anyMatch(drifting::contains);
    boolean whole =
        drifts || steeringRefused || sides.stream().anyMatch(Lockstep::needsWholeIterations);
    return sides.stream()
        .map(
            side ->
                whole
                    ? Pacing.inWholeIterations(
                        side, sides.size(), drifts ? limits.forDriftingRatio() : limits)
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
