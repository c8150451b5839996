package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.bench.RivalTables;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.study.experiment.TitledTable;
import io.dualflow.solver.SolveOptions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** A command: results go to standard output, and all else to standard error. */
abstract class Subcommand implements Callable<Integer> {
  @picocli.CommandLine.Spec CommandSpec command;
  private @Nullable PrintWriter out;
  private @Nullable PrintWriter err;

  /** For a command that picocli did not set up. */
  final void printTo(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  final void print(String text) {
    (out != null ? out : command.commandLine().getOut()).print(text);
  }

  final PrintWriter err() {
    return err != null ? err : command.commandLine().getErr();
  }

  /** Prints tables, and saves them in their run folder. */
  final void publish(List<TitledTable> sheets, Path folder) {
    for (TitledTable sheet : sheets) {
      print(sheet.toText());
      sheet.save(folder);
    }
    progress("wrote " + folder);
  }

  final void printScores(RunFolder run) {
    print(new RivalTables(run, OwnSuites.CONVENTIONS).text());
  }

  final BenchProgress benchProgress() {
    return new BenchProgress(err(), ProgressLine.isWanted());
  }

  /** Refuses now what every fork would refuse later. */
  static void checkLimits(int threads, double timeLimit) {
    SolveOptions.defaults().withThreads(threads).withTimeLimit(timeLimit);
  }

  final void progress(String line) {
    err().println(line);
  }

  final void notice(String text) {
    err().println("notice: " + text);
  }

  final void warning(String text) {
    err().println("warning: " + text);
  }
}
