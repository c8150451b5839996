package io.dualflow.jmh.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** As PACE's scripts drive a solver: through a pipe on each side. */
class PaceStreamsTest {
  private static final String STAR =
      """
      SECTION Graph
      Nodes 4
      Edges 4
      E 1 2 2
      E 2 3 2
      E 2 4 2
      E 1 3 5
      END

      SECTION Terminals
      Terminals 3
      T 1
      T 3
      T 4
      END

      SECTION Tree Decomposition
      s td 2 3 4
      b 1 1 2 3
      b 2 2 4
      1 2
      END

      EOF
      """;

  private static Process solve(String input) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "solve",
                "-",
                "--tree",
                "-")
            .start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    return process;
  }

  @Test
  void standardOutputHoldsTheTreeAlone() throws Exception {
    Process process = solve(STAR);
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .isEqualTo("VALUE 6\n1 2\n2 3\n2 4\n");
    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).contains("optimal");
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void faultInTheInputNamesItsLine() throws Exception {
    Process process = solve(STAR.replace("E 2 3 2", "E 2 3 -2"));
    assertThat(process.getInputStream().readAllBytes()).isEmpty();
    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).contains("stdin:5:");
    assertThat(process.waitFor()).isEqualTo(2);
  }
}
