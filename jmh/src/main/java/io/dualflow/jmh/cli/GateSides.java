package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.gate.Subjects;
import io.dualflow.jmh.harness.lockstep.HostProcess;
import io.dualflow.jmh.harness.lockstep.Lockstep;
import io.dualflow.jmh.harness.lockstep.Pacing;
import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.Subject;
import io.dualflow.jmh.harness.store.Environment;
import io.dualflow.jmh.suite.Findings;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The two builds of a gate, and what is measured in each.
 *
 * @param rowFlags the JVM flags that a row needs beside those of its annotations and the options
 */
record GateSides(
    HostProcess base,
    HostProcess current,
    List<Subject> baseSubjects,
    List<Subject> subjects,
    JmhOptions options,
    Function<Row, List<String>> rowFlags) {

  /** The sides of any project's jars, with the rows that they declare. */
  static GateSides of(HostProcess base, HostProcess current, JmhOptions options) {
    List<Subject> subjects = Subjects.declared(current.benchmarks(), options);
    List<Subject> baseSubjects = Subjects.declared(base.benchmarks(), options);
    Subjects.check(subjects.isEmpty() ? baseSubjects : subjects, current.benchmarks(), options);
    return new GateSides(
        base, current, baseSubjects, subjects, options, row -> Environment.userFlags());
  }

  static void checkOptions(JmhOptions options, Consumer<String> notices) {
    if (options.parsed().getForkCount().orElse(1) == 0) {
      throw JmhOptions.refusal("-f", "the gate needs forks");
    }
    if (options.parsed().getForkCount().hasValue()) {
      notices.accept(
          "JMH's -f is ignored: the gate adds forks until the rows are decided; limit it with"
              + " --budget");
    }
    if (options.parsed().getWarmupMode().hasValue()) {
      notices.accept("JMH's -wm is ignored: each fork of the gate warms its own row alone");
    }
  }

  Lockstep lockstep(double warmupCap) {
    return new Lockstep(
        base,
        current,
        options,
        Pacing.of(options, warmupCap),
        rowFlags,
        List.of(Findings.class.getName()));
  }
}
