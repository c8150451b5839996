package io.dualflow.jmh.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualflow.solver.problem.InputException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class PeerCommandTest {
  private static final String ODD = "/a b/$1 $(c);'d' \"e\" {gap},\\f";

  private static List<String> arguments(String text) {
    Task task = new Task(Path.of("/run"), Path.of(ODD), false, new Task.Terms(1e-4, 3, 60));
    List<String> command = new PeerCommand("mine=sh " + text).prepare(task);
    return command.subList(1, command.size());
  }

  @Test
  void fileNameStaysTextWithinItsWord() {
    assertThat(arguments("{instance} --in={instance} -g{gap},{threads} '{flows}'"))
        .containsExactly(ODD, "--in=" + ODD, "-g1e-4,3", "/run/flows.txt");
  }

  @Test
  void quotesAndBackslashesGroupWordsAndNothingIsExpanded() {
    assertThat(arguments("'a  b' \"c \\\"d\\\" \\n\" e\\ é '' f'g'\"h\"  $HOME * ; {flows}"))
        .containsExactly(
            "a  b", "c \"d\" \\n", "e é", "", "fgh", "$HOME", "*", ";", "/run/flows.txt");
  }

  @Test
  void bracesOfOtherLanguagesAreLeftAlone() {
    assertThat(arguments("${net} '{print $1}' {} {{net}} {flows}"))
        .containsExactly("${net}", "{print $1}", "{}", "{net}", "/run/flows.txt");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sh {flows}|must read NAME=COMMAND",
        "=sh {flows}|must read NAME=COMMAND",
        "./mine --out={flows}|must read NAME=COMMAND",
        "mine=|the command is empty",
        "mine=sh \"{flows}|is never closed",
        "mine=sh {network} {flows}|{network} is no placeholder; there are {net} {trips}",
        "mine=sh {net}|needs {flows} or {tree}",
        "mine=./absent {flows}|./absent is no program",
        "mine=absent-program {flows}|it is not on the PATH"
      })
  void refusalNamesItsCause(String spec, String cause) {
    assertThatThrownBy(() -> new PeerCommand(spec))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
