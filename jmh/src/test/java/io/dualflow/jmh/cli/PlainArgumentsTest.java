package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The short cut must fill a command exactly as picocli does, or leave the job to it. */
class PlainArgumentsTest {
  /** Each of solve's options in each spelling, so that a new option is tried too. */
  static Stream<String> everyOption() {
    return new CommandLine(new SolveCommand())
        .getCommandSpec().options().stream()
            .filter(option -> !option.longestName().equals("--set"))
            .flatMap(
                option ->
                    Stream.of(option.names())
                        .flatMap(
                            name ->
                                option.arity().max() == 0
                                    ? Stream.of("x " + name, name + " x")
                                    : Stream.of(name + " 7 x", "x " + name + "=7")));
  }

  @Test
  void fieldsAreNamedAsTheirOptionsAndNeedNothingButAType() throws Exception {
    List<OptionSpec> options = new CommandLine(new SolveCommand()).getCommandSpec().options();
    assertThat(new PlainArguments(new SolveCommand()).optionNames())
        .containsExactlyInAnyOrderElementsOf(
            options.stream().map(OptionSpec::longestName).toList());
    for (OptionSpec option : options) {
      assertThat(option.splitRegex()).isEmpty();
      assertThat(option.converters()).isEmpty();
      assertThat(option.arity().max()).isEqualTo(option.arity().min()).isLessThan(2);
    }
  }

  @ParameterizedTest
  @MethodSource("everyOption")
  @ValueSource(
      strings = {
        "x",
        "x --trips a --trips=b",
        "a=b",
        "x --flows=a=b --time-limit Infinity --gap 1e-8 --threads 010 --json"
      })
  void fillsWhatPicocliFills(String arguments) {
    SolveCommand plain = new SolveCommand();
    assertThat(PlainArguments.fill(plain, List.of(arguments.split(" ")))).isTrue();
    SolveCommand parsed = new SolveCommand();
    new CommandLine(parsed).parseArgs(arguments.split(" "));
    assertThat(plain).usingRecursiveComparison().ignoringFields("command").isEqualTo(parsed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--json",
        "x y",
        "--instance x",
        "x --help",
        "x -V",
        "x --gap",
        "x --gap=",
        "x --gap small",
        "x --gap 1 --gap 2",
        "x --threads 1.5",
        "x --json --json",
        "x --json=false",
        "x --flows --json",
        "x --rel 1",
        "x --set a=1",
        "-- x"
      })
  void leavesErrorsHelpAndRareFormsToPicocli(String arguments) {
    assertThat(PlainArguments.fill(new SolveCommand(), List.of(arguments.split(" ")))).isFalse();
  }
}
