package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** One run of the command line, in this JVM. */
record Cli(int code, String out, String err) {
  static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Stream.of(arguments)
            .flatMap(
                word ->
                    word instanceof String text
                        ? Stream.of(text.split(" "))
                        : Stream.of(word.toString()))
            .filter(word -> !word.isEmpty())
            .toArray(String[]::new);
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Cli(code, out.toString(), err.toString());
  }

  /** Skips the calling test, and says so, if the file is absent. */
  static Path shared(String relative) {
    Path path = Path.of(System.getProperty("dualflow.shared", "../../shared"), relative);
    if (!Files.exists(path)) {
      System.err.println("skipped: this test needs ../shared/" + relative);
      Assumptions.abort("needs ../shared/" + relative);
    }
    return path;
  }

  Cli expect(int expected) {
    assertThat(code).as(out + err).isEqualTo(expected);
    return this;
  }

  void expectRefusal(String message) {
    expect(2);
    assertThat(err).contains(message).doesNotContain("Exception");
  }

  JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (JsonProcessingException e) {
      throw new AssertionError("not JSON: " + out, e);
    }
  }
}
