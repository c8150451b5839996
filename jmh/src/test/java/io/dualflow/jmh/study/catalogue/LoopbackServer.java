package io.dualflow.jmh.study.catalogue;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server on the loopback address that gives its answers in turn, and repeats the last. */
public final class LoopbackServer implements AutoCloseable {
  public final List<String> requests = new CopyOnWriteArrayList<>();

  private final HttpServer server;

  public LoopbackServer(List<HttpHandler> answers) throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(exchange.getRequestURI().getPath());
          answers.get(Math.min(requests.size(), answers.size()) - 1).handle(exchange);
        });
    server.start();
  }

  public static HttpHandler sends(byte[] bytes) {
    return exchange -> {
      exchange.sendResponseHeaders(200, bytes.length);
      exchange.getResponseBody().write(bytes);
      exchange.close();
    };
  }

  static HttpHandler fails(int status) {
    return exchange -> {
      exchange.sendResponseHeaders(status, -1);
      exchange.close();
    };
  }

  /** Sends one byte of many, and then nothing more. */
  static HttpHandler stalls() {
    return exchange -> {
      exchange.sendResponseHeaders(200, 100);
      exchange.getResponseBody().write('a');
      exchange.getResponseBody().flush();
    };
  }

  public String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
