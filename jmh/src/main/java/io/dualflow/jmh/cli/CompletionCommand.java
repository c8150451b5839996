package io.dualflow.jmh.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Prints a script that completes commands and options in Bash and Zsh.",
    footer = {"%nExample:", "  source <(dualflow completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    print(AutoComplete.bash("dualflow", command.root().commandLine()));
    return Main.OK;
  }
}
