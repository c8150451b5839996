package io.dualflow.jmh.study.catalogue;

import io.dualflow.solver.problem.InputException;
import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens connections through the proxy that the usual environment variables name, if any. */
final class Proxies {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)(?:(?<scheme>http|socks5h?)://)?(?:(?<user>[^:/]*)(?::(?<password>.*))?@)?"
              + "(?<host>[\\w.-]+|\\[[0-9a-f:]+])(?::(?<port>\\d{1,5}))?/?");
  private static final Pattern IPV4 = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}");
  private static final Pattern SUBNET = Pattern.compile("([\\d.]+)/(\\d|[12]\\d|3[012])");
  private static final String TUNNEL_SCHEMES = "jdk.http.auth.tunneling.disabledSchemes";

  private final Map<String, String> environment;

  Proxies(Map<String, String> environment) {
    this.environment = environment;
    // Java's default withholds a password from a proxy that tunnels, which is how https is proxied.
    if (System.getProperty(TUNNEL_SCHEMES) == null) {
      System.setProperty(TUNNEL_SCHEMES, "");
    }
  }

  /** The variable that names the proxy for an address, or null if it is reached directly. */
  @Nullable String variableFor(URI address) {
    String exempt = firstSet("no_proxy");
    boolean direct =
        exempt != null
            && Stream.of(environment.getOrDefault(exempt, "").split("[,\\s]+"))
                .anyMatch(entry -> exempts(entry.toLowerCase(Locale.ROOT), address));
    return direct
        ? null
        : firstSet(address.getScheme().toLowerCase(Locale.ROOT) + "_proxy", "all_proxy");
  }

  HttpURLConnection open(URI address) throws IOException {
    String variable = variableFor(address);
    if (variable == null) {
      return (HttpURLConnection) address.toURL().openConnection();
    }
    Matcher parts = ADDRESS.matcher(environment.getOrDefault(variable, "").strip());
    if (!parts.matches() || (parts.group("port") != null && port(parts, 0) > 0xFFFF)) {
      // The value may hold a password, so it is not shown.
      throw new InputException(variable + " must have the form http://[USER:PASSWORD@]HOST:PORT");
    }
    boolean socks =
        parts.group("scheme") != null && !parts.group("scheme").equalsIgnoreCase("http");
    Proxy proxy =
        new Proxy(
            socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
            new InetSocketAddress(parts.group("host"), port(parts, socks ? 1080 : 80)));
    HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection(proxy);
    if (parts.group("user") != null) {
      connection.setAuthenticator(
          login(decode(parts.group("user")), decode(parts.group("password"))));
    }
    return connection;
  }

  private static int port(Matcher parts, int usual) {
    return parts.group("port") == null ? usual : Integer.parseInt(parts.group("port"));
  }

  private static String decode(@Nullable String text) {
    return text == null
        ? ""
        : URLDecoder.decode(
            text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"),
            StandardCharsets.UTF_8);
  }

  private static Authenticator login(String user, String password) {
    return new Authenticator() {
      private boolean tried;

      @Override
      protected @Nullable PasswordAuthentication getPasswordAuthentication() {
        // Java would send a wrong password twenty times, which can lock an account.
        if (getRequestorType() != RequestorType.PROXY || tried) {
          return null;
        }
        tried = true;
        return new PasswordAuthentication(user, password.toCharArray());
      }
    };
  }

  private @Nullable String firstSet(String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.of(name, name.toUpperCase(Locale.ROOT)))
        .filter(name -> !environment.getOrDefault(name, "").isBlank())
        .findFirst()
        .orElse(null);
  }

  /** An entry is a host or a domain, perhaps with a port; an IPv4 subnet; or a star. */
  private static boolean exempts(String entry, URI address) {
    String host = address.getHost().toLowerCase(Locale.ROOT);
    Matcher subnet = SUBNET.matcher(entry);
    if (subnet.matches()) {
      return IPV4.matcher(host).matches()
          && IPV4.matcher(subnet.group(1)).matches()
          && (bits(host) ^ bits(subnet.group(1))) >> (32 - Integer.parseInt(subnet.group(2))) == 0;
    }
    boolean secure = address.getScheme().equalsIgnoreCase("https");
    int port = address.getPort() >= 0 ? address.getPort() : secure ? 443 : 80;
    String domain = entry.replaceFirst("^\\*?\\.", "");
    return entry.equals("*")
        || host.equals("[" + entry + "]")
        || Stream.of(host, host + ":" + port)
            .anyMatch(name -> name.equals(domain) || name.endsWith("." + domain));
  }

  private static long bits(String dotted) {
    return Stream.of(dotted.split("\\."))
        .mapToLong(Long::parseLong)
        .reduce(0, (high, low) -> high << 8 | low);
  }
}
