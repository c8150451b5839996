package io.dualflow.jmh.harness.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.Stream;
import joptsimple.OptionParser;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.runner.options.CommandLineOptions;

class JmhOptionTest {
  @Test
  void everyOptionOfJmhIsKnown() throws ReflectiveOperationException {
    Field field = CommandLineOptions.class.getDeclaredField("parser");
    field.setAccessible(true);
    OptionParser parser = (OptionParser) field.get(JmhOptions.parse(List.of()));
    assertThat(Stream.concat(JmhOption.WITH_VALUE.stream(), JmhOption.WITHOUT_VALUE.stream()))
        .containsExactlyInAnyOrderElementsOf(
            parser.recognizedOptions().keySet().stream()
                .filter(name -> !name.equals("[arguments]"))
                .map(name -> "-" + name)
                .toList());
  }

  @Test
  void anySpellingOverridesADefaultAndAValueIsNoPattern() {
    JmhOptions options = new JmhOptions(List.of("-f2", "gc", "-prof", "gc", "--w=1s", "-e=cold"));
    assertThat(options.notGiven(List.of("-f", "1", "-w", "2s", "-r", "3s")))
        .containsExactly("-r", "3s");
    assertThat(options.words()).containsExactly("-f", "2", "-prof", "gc", "-w", "1s");
  }
}
