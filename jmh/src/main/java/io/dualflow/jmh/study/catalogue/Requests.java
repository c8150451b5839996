package io.dualflow.jmh.study.catalogue;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;

/** One HTTP GET, with its redirects. The kind of a failure says whether to try again, and when. */
final class Requests {
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int MOST_REDIRECTS = 10;
  private static final Duration LONGEST_DELAY = Duration.ofMinutes(5);

  /** A failure that another attempt would only repeat. */
  static final class Refusal extends IOException {
    private static final long serialVersionUID = 1L;

    Refusal(String message) {
      super(message);
    }
  }

  /** The server has said when to come back. */
  static final class Busy extends IOException {
    private static final long serialVersionUID = 1L;

    final Duration delay;

    Busy(String message, Duration delay) {
      super(message);
      this.delay = delay;
    }
  }

  /** Takes the body of an answer. */
  interface Receiver {
    void receive(InputStream body) throws IOException;
  }

  private final Proxies proxies;
  private final Duration patience;

  Requests(Proxies proxies, Duration patience) {
    this.proxies = proxies;
    this.patience = patience;
  }

  void get(URI first, Receiver receiver) throws IOException {
    URI address = first;
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (address.getHost() == null || !String.valueOf(address.getScheme()).matches("(?i)https?")) {
        throw new Refusal(address + " is not an http(s) address");
      }
      HttpURLConnection connection = proxies.open(address);
      connection.setConnectTimeout((int) patience.toMillis());
      connection.setReadTimeout((int) patience.toMillis());
      // Java follows neither 308 nor a change of scheme, and would keep the first host's proxy.
      connection.setInstanceFollowRedirects(false);
      try {
        int status = connection.getResponseCode();
        if (status == HttpURLConnection.HTTP_OK) {
          receiver.receive(connection.getInputStream());
          return;
        }
        String location = connection.getHeaderField("Location");
        if (!REDIRECTS.contains(status) || location == null) {
          throw failure(status, connection);
        }
        address = address.resolve(location.replace(" ", "%20"));
      } catch (IllegalArgumentException e) {
        throw new Refusal("the server redirects to a bad address: " + e.getMessage());
      } catch (UnknownHostException | SocketException | SocketTimeoutException e) {
        String variable = proxies.variableFor(address);
        throw new IOException(
            (e instanceof UnknownHostException ? "the host is unknown" : e.getMessage())
                + (variable == null ? "" : " (through the proxy in " + variable + ")"),
            e);
      } finally {
        connection.disconnect();
      }
    }
    throw new Refusal("the server redirects more than " + MOST_REDIRECTS + " times");
  }

  private static IOException failure(int status, HttpURLConnection connection) {
    if (status == HttpURLConnection.HTTP_PROXY_AUTH) {
      return new Refusal("the proxy answered 407; it wants another USER:PASSWORD in its address");
    }
    String message = "the server answered " + status;
    Duration delay = delay(connection);
    // GitHub's rate limit is a 403 that names a delay.
    if (status < 500 && status != 408 && status != 429 && (status != 403 || delay.isZero())) {
      return new Refusal(message);
    }
    if (delay.isZero()) {
      return new IOException(message);
    }
    message += ", and asks to be tried again in " + delay.plusMillis(999).toSeconds() + " s";
    return delay.compareTo(LONGEST_DELAY) > 0 ? new Refusal(message) : new Busy(message, delay);
  }

  /** {@code Retry-After} is seconds or a date, which is by the server's clock. */
  private static Duration delay(HttpURLConnection connection) {
    String value = Objects.requireNonNullElse(connection.getHeaderField("Retry-After"), "").strip();
    if (value.matches("\\d{1,15}")) {
      return Duration.ofSeconds(Long.parseLong(value));
    }
    long now = connection.getHeaderFieldDate("Date", System.currentTimeMillis());
    return Duration.ofMillis(Math.max(0, connection.getHeaderFieldDate("Retry-After", now) - now));
  }
}
