package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.fork.Declaration;
import io.dualflow.jmh.harness.launch.Build;
import io.dualflow.jmh.harness.launch.ClassPaths;
import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.plan.Planner;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.Subject;
import io.dualflow.jmh.harness.store.Revision;
import io.dualflow.jmh.study.input.OwnForks;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The benchmarks that {@code bench} runs: dualflow's own, or those of another project. */
interface BenchProject {
  String classPath();

  Planner planner();

  /** The rows that the user chose, or a refusal. */
  List<Row> rows(List<Declaration> benchmarks);

  Side side(Build build, Subject subject);

  Revision revision();

  /** The JVM flags that all its benchmarks declare. */
  List<String> sharedFlags();

  Map<String, String> checksums(List<Row> rows);

  /** Dualflow's suites. {@code defaults} chooses the values that the user left open. */
  record Own(Selection selection, Selection.Choice choice, Planner.Defaults defaults)
      implements BenchProject {
    @Override
    public String classPath() {
      return ClassPaths.own();
    }

    @Override
    public Planner planner() {
      return choice.planner();
    }

    @Override
    public List<Row> rows(List<Declaration> benchmarks) {
      return selection.checkedRows(choice, benchmarks, defaults);
    }

    @Override
    public Side side(Build build, Subject subject) {
      return OwnForks.side(build, subject, planner().options(), choice.inputs());
    }

    @Override
    public Revision revision() {
      return OwnForks.revision();
    }

    @Override
    public List<String> sharedFlags() {
      return OwnForks.DECLARED_FLAGS;
    }

    @Override
    public Map<String, String> checksums(List<Row> rows) {
      return choice.inputs().checksums(rows);
    }
  }

  /** Any JMH class path. */
  record Other(String classPath, Planner planner) implements BenchProject {
    @Override
    public List<Row> rows(List<Declaration> benchmarks) {
      List<Declaration> inOrderGiven =
          benchmarks.stream()
              .sorted(Comparator.comparingInt(one -> planner.options().placeOf(one.name())))
              .toList();
      List<Row> rows = planner.rows(inOrderGiven, Planner.Defaults.DECLARED);
      planner.check(benchmarks, rows);
      return rows;
    }

    @Override
    public Side side(Build build, Subject subject) {
      return Side.of(build, subject, planner.options());
    }

    @Override
    public Revision revision() {
      return Revision.ofClasses(
          Stream.of(classPath.split(File.pathSeparator, -1)).map(Path::of).toList(), "");
    }

    @Override
    public List<String> sharedFlags() {
      return List.of();
    }

    @Override
    public Map<String, String> checksums(List<Row> rows) {
      return Map.of();
    }
  }
}
