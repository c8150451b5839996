package io.dualflow.jmh.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;

/** A command: results go to standard output, and all else to standard error. */
abstract class Subcommand implements Callable<Integer> {
  @picocli.CommandLine.Spec CommandSpec command;

  final void print(String text) {
    command.commandLine().getOut().print(text);
  }

  final PrintWriter err() {
    return command.commandLine().getErr();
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
