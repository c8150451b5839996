package io.dualflow.jmh.harness.launch;

import io.dualflow.jmh.harness.fork.Host;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Copies out the classes that a project's JVMs need. Our whole jar would bring them our JMH. */
final class ForkClasses {
  private static final List<String> NAMES =
      List.of(
          "Arrival",
          "Channel",
          "Declaration",
          "Host",
          "InFixture",
          "Iterations",
          "Meter",
          "Order",
          "Schedule",
          "Turn",
          "TurnResult",
          "TurnTaker",
          "TurnTaker$Session",
          "Watchdog",
          "Watchdog$Watched");

  private ForkClasses() {}

  static void copyTo(Path root) throws IOException {
    Path folder =
        Files.createDirectories(root.resolve(Host.class.getPackageName().replace('.', '/')));
    for (String name : NAMES) {
      try (InputStream in =
          Objects.requireNonNull(Host.class.getResourceAsStream(name + ".class"))) {
        Files.copy(in, folder.resolve(name + ".class"));
      }
    }
  }
}
