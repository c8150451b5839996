package io.dualflow.jmh.harness.report;

import io.dualflow.jmh.harness.compare.Standings;
import io.dualflow.jmh.harness.plan.Conventions;
import io.dualflow.jmh.harness.plan.Rivals;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.store.Rivalry;
import io.dualflow.jmh.harness.text.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the contests of one run. A contest is all the problems that the same contestants ran. */
final class Contests {
  /**
   * Rows that are set against each other.
   *
   * @param axis the parameters that name a contestant; with none, the benchmarks compete
   * @param planned whether the run itself set them against each other
   */
  private record Problem(List<String> axis, boolean planned, List<Entrant> rivals) {
    Set<Integer> ids() {
      return rivals.stream().map(Entrant::id).collect(Collectors.toSet());
    }
  }

  private final Conventions conventions;
  private final Vocabulary vocabulary;
  private final Map<Row, List<Row>> plannedGroups = new HashMap<>();
  private final boolean inLockstep;

  Contests(NamedRun source, Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    conventions = source.results().conventions();
    Manifest manifest = source.results().manifest();
    Rivalry rivalry = manifest == null ? null : manifest.rivalry();
    inLockstep = rivalry != null && rivalry.inLockstep();
    if (manifest != null && rivalry != null) {
      manifest.groups().forEach(group -> group.forEach(row -> plannedGroups.put(row, group)));
    }
  }

  /** The contests as the page gets them, with each problem ranked. */
  List<Object> among(List<Entrant> entrants, Standings standings, Rule otherwise) {
    List<Object> contests = new ArrayList<>();
    for (List<Entrant> comparable : comparableSets(entrants)) {
      for (List<Problem> problems : Rivals.split(problemsOf(comparable), Contests::contestants)) {
        if (problems.stream().flatMap(each -> each.rivals().stream()).anyMatch(Entrant::hasTime)) {
          Problem first = problems.get(0);
          Rule rule = first.planned() ? standings.rule(otherwise) : otherwise;
          contests.add(
              Json.object(
                  "axis", first.axis(),
                  "planned", first.planned(),
                  "paired", first.planned() && inLockstep,
                  "problems",
                      problems.stream()
                          .map(p -> Ranking.of(p.rivals(), standings, rule))
                          .toList()));
        }
      }
    }
    return contests;
  }

  /** The rows of one class on equal terms. A failed row may have no mode, and then joins each. */
  private static List<List<Entrant>> comparableSets(List<Entrant> entrants) {
    List<List<Entrant>> sets = new ArrayList<>();
    for (List<Entrant> ofClass : Rivals.split(entrants, each -> each.key().row().className())) {
      List<Entrant> timed = ofClass.stream().filter(Entrant::hasTime).toList();
      for (List<Entrant> set :
          Rivals.split(timed, e -> Objects.requireNonNull(e.entry()).terms())) {
        List<String> modes = List.of(set.get(0).key().mode(), "");
        Stream<Entrant> failed =
            ofClass.stream().filter(each -> !each.hasTime() && modes.contains(each.key().mode()));
        sets.add(Stream.concat(set.stream(), failed).toList());
      }
    }
    return sets;
  }

  private List<Problem> problemsOf(List<Entrant> comparable) {
    List<Problem> planned =
        Rivals.split(comparable, each -> plannedGroups.getOrDefault(each.key().row(), List.of()))
            .stream()
            .filter(group -> plannedGroups.containsKey(group.get(0).key().row()))
            .flatMap(this::plannedProblems)
            .toList();
    Set<Set<Integer>> known = planned.stream().map(Problem::ids).collect(Collectors.toSet());
    return Stream.concat(
            planned.stream(), foundProblems(comparable).filter(each -> !known.contains(each.ids())))
        .filter(problem -> problem.rivals().size() > 1)
        .toList();
  }

  /** Winners are on equal threads, unless threads are all that the planned rivals differ in. */
  private Stream<Problem> plannedProblems(List<Entrant> group) {
    List<String> threads = threadParams(group.get(0));
    boolean ofThreads =
        Rivals.split(group, each -> each.row().benchmark()).size() == 1
            && threads.containsAll(differing(group));
    List<String> equal = ofThreads ? List.of() : threads;
    return Rivals.split(
            group, each -> List.of(each.valuesOf(equal), each.key().variant(), impliedInput(each)))
        .stream()
        .map(rivals -> new Problem(differing(rivals), true, rivals));
  }

  /** A project's own rows have one axis. Others have their benchmarks, and each parameter. */
  private Stream<Problem> foundProblems(List<Entrant> comparable) {
    Entrant first = comparable.get(0);
    List<String> free = new ArrayList<>(Entrant.paramNames(comparable));
    free.removeAll(threadParams(first));
    if (!isOwn(first)) {
      return Stream.concat(Stream.of(List.<String>of()), free.stream().map(List::of))
          .flatMap(axis -> along(axis, new Rivals(conventions, axis), List.of(), comparable));
    }
    List<String> equal =
        List.of(vocabulary.threads(), Entrant.JMH_THREADS, Entrant.JMH_VARIANT, Rivals.JVM);
    Stream.of(equal, conventions.inputs(), vocabulary.measuring()).forEach(free::removeAll);
    // Rows that name no input may differ in how much work they do.
    return conventions.inputs().stream().limit(1).anyMatch(first.row().params()::containsKey)
        ? along(free, Rivals.usual(conventions), equal, comparable)
        : Stream.empty();
  }

  /** Of a contestant's rows that differ only in how they were measured, the longest counts. */
  private static Stream<Problem> along(
      List<String> axis, Rivals rivals, List<String> equal, List<Entrant> entrants) {
    return rivals.group(entrants, Entrant::row, each -> each.valuesOf(equal)).stream()
        .map(
            group ->
                Rivals.split(group, each -> each.contestant(axis)).stream()
                    .map(same -> Collections.max(same, Comparator.comparingInt(Entrant::forks)))
                    .toList())
        .map(group -> new Problem(axis, false, group));
  }

  private static Object contestants(Problem problem) {
    return List.of(
        problem.axis(),
        problem.planned(),
        problem.rivals().stream()
            .map(e -> e.contestant(problem.axis()))
            .collect(Collectors.toSet()));
  }

  private static List<String> differing(List<Entrant> rivals) {
    return Entrant.paramNames(rivals).stream()
        .filter(name -> Rivals.split(rivals, each -> each.valuesOf(List.of(name))).size() > 1)
        .toList();
  }

  private List<String> threadParams(Entrant entrant) {
    return isOwn(entrant)
        ? List.of(vocabulary.threads(), Entrant.JMH_THREADS)
        : List.of(Entrant.JMH_THREADS);
  }

  private String impliedInput(Entrant entrant) {
    return isOwn(entrant) ? conventions.impliedInput(entrant.row()) : "";
  }

  private boolean isOwn(Entrant entrant) {
    return conventions.owns(entrant.row().benchmark());
  }
}
