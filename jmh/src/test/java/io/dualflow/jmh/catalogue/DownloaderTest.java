package io.dualflow.jmh.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import io.dualflow.solver.problem.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(60)
class DownloaderTest {
  /** The example of FIPS 180-2. */
  private static final String SHA_OF_ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  private static final Entry PAIR =
      new Entry(
          "pair",
          "tntp",
          0,
          0,
          0,
          List.of(),
          List.of(
              new Entry.Remote("owner/name/commit", "a folder/trips", "trips", 3, SHA_OF_ABC),
              new Entry.Remote("owner/name/commit", "net", "net", 3, SHA_OF_ABC)));

  @TempDir Path folder;

  private static HttpHandler sends(String text) {
    return LoopbackServer.sends(text.getBytes(StandardCharsets.UTF_8));
  }

  private long fetch(LoopbackServer server) {
    long[] seen = {0};
    new Downloader(server.address() + "/", Duration.ofMillis(500), Duration.ZERO)
        .fetch(PAIR, folder, bytes -> seen[0] = bytes);
    return seen[0];
  }

  @Test
  void passingFaultsAreRetried() throws IOException {
    try (LoopbackServer server =
        new LoopbackServer(
            List.of(LoopbackServer.fails(503), LoopbackServer.stalls(), sends("abc")))) {
      assertThat(fetch(server)).isEqualTo(6);
      assertThat(server.requests).hasSize(4).contains("/owner/name/commit/a folder/trips");
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("net", "trips");
    assertThat(Downloader.isComplete(PAIR, folder)).isTrue();
    Files.writeString(folder.resolve("net"), "abd");
    assertThat(Downloader.isComplete(PAIR, folder)).isFalse();
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(sends("abd"), 3, "SHA-256"),
        Arguments.of(sends("ab"), 3, "cut off"),
        Arguments.of(sends("abcd"), 1, "larger than"),
        Arguments.of(LoopbackServer.fails(404), 1, "answered 404"),
        Arguments.of(LoopbackServer.fails(500), 3, "after 3 attempts"),
        Arguments.of(LoopbackServer.stalls(), 3, "timed out"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void badSecondFileLeavesNothingBehind(HttpHandler fault, int attempts, String message)
      throws IOException {
    try (LoopbackServer server = new LoopbackServer(List.of(sends("abc"), fault))) {
      assertThatThrownBy(() -> fetch(server))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("/commit/net", message);
      assertThat(server.requests).hasSize(1 + attempts);
    }
    assertThat(folder).isEmptyDirectory();
  }
}
