package io.dualflow.jmh.study.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import io.dualflow.solver.problem.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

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
    return fetch(server.address(), Map.of());
  }

  private long fetch(String address, Map<String, String> environment) {
    long[] seen = {0};
    new Downloader(address + "/", Duration.ofMillis(500), Duration.ZERO, environment, notice -> {})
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

  private static HttpHandler answers(int status, String header, String value) {
    return exchange -> {
      exchange.getResponseHeaders().add(header, value);
      LoopbackServer.fails(status).handle(exchange);
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {301, 302, 303, 307, 308})
  void redirectsAreFollowed(int status) throws IOException {
    try (LoopbackServer server =
        new LoopbackServer(List.of(answers(status, "Location", "/moved here"), sends("abc")))) {
      fetch(server);
      assertThat(server.requests).hasSize(3).contains("/moved here");
    }
    assertThat(Downloader.isComplete(PAIR, folder)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void retryComesNoSoonerThanTheServerAsks(boolean asDate) throws IOException {
    long start = System.nanoTime();
    String when =
        asDate
            ? DateTimeFormatter.RFC_1123_DATE_TIME.format(
                ZonedDateTime.now(ZoneOffset.UTC).plusSeconds(2))
            : "1";
    try (LoopbackServer server =
        new LoopbackServer(List.of(answers(429, "Retry-After", when), sends("abc")))) {
      assertThat(fetch(server)).isEqualTo(6);
    }
    assertThat(System.nanoTime() - start).isGreaterThan(990_000_000);
  }

  @Test
  void proxyGetsTheRequestsAndItsPasswordUnlessTheHostIsExempt() throws IOException {
    HttpHandler guarded =
        exchange ->
            // The Base64 of "me:p@ss".
            ("Basic bWU6cEBzcw=="
                        .equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))
                    ? sends("abc")
                    : answers(407, "Proxy-Authenticate", "Basic realm=\"proxy\""))
                .handle(exchange);
    try (LoopbackServer proxy = new LoopbackServer(List.of(guarded));
        LoopbackServer origin = new LoopbackServer(List.of(sends("abc")))) {
      String address = proxy.address().replace("//", "//me:p%40ss@");
      fetch(origin.address(), Map.of("http_proxy", address));
      assertThat(origin.requests).isEmpty();
      proxy.requests.clear();
      fetch(origin.address(), Map.of("http_proxy", address, "NO_PROXY", "a.test, 127.0.0.1"));
      assertThat(proxy.requests).isEmpty();
      assertThat(origin.requests).hasSize(2);
    }
  }

  @Test
  void httpsIsTunnelledThroughItsProxy() throws Exception {
    try (ServerSocket proxy = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"));
        LoopbackServer origin = new LoopbackServer(List.of(sends("abc")))) {
      assertThatThrownBy(
              () ->
                  fetch(
                      origin.address().replace("http", "https"),
                      Map.of("https_proxy", "127.0.0.1:" + proxy.getLocalPort())))
          .hasMessageContaining("https_proxy");
      try (Socket first = proxy.accept()) {
        assertThat(new String(first.getInputStream().readNBytes(17), StandardCharsets.UTF_8))
            .isEqualTo("CONNECT 127.0.0.1");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "*, https://a.test, true",
    ".b.test, https://a.b.test, true",
    "B.test, https://b.test, true",
    "b.test, https://ab.test, false",
    "b.test:443, https://b.test, true",
    "b.test:8443, https://b.test, false",
    "127.0.0.0/8, https://127.9.0.1, true",
    "127.0.0.0/24, https://127.9.0.1, false",
    "::1, https://[::1]:8443, true"
  })
  void noProxyNamesHostsDomainsAndSubnets(String entry, URI address, boolean direct) {
    assertThat(new Proxies(Map.of("https_proxy", "p:1", "no_proxy", entry)).variableFor(address))
        .isEqualTo(direct ? null : "https_proxy");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(sends("abd"), 3, "SHA-256"),
        Arguments.of(sends("ab"), 3, "cut off"),
        Arguments.of(sends("abcd"), 1, "larger than"),
        Arguments.of(LoopbackServer.fails(404), 1, "answered 404"),
        Arguments.of(LoopbackServer.fails(500), 3, "after 3 attempts"),
        Arguments.of(answers(429, "Retry-After", "86400"), 1, "in 86400 s"),
        Arguments.of(answers(307, "Location", "file:///net"), 1, "not an http(s) address"),
        Arguments.of(answers(308, "Location", "net"), 11, "redirects"),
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
