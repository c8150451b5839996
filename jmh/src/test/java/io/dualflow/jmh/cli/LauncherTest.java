package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The installed launcher, over mock JDKs that log how they are called. */
class LauncherTest {
  private static final String MOCK_JAVA =
      """
      #!/bin/sh
      echo "$*" >>"$CALLS"
      for word; do
        case $word in
        -XX:ArchiveClassesAtExit=*) echo "$0" >"${word#*=}" ;;
        -Xbroken) exit 1 ;;
        esac
      done
      """;

  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    write("app/bin/dualflow", Files.readString(Path.of("src/main/dist/dualflow")));
    write("app/lib/dualflow.jar", "jar");
    for (String jdk : List.of("first", "second")) {
      write(jdk + "/bin/java", MOCK_JAVA);
      write(jdk + "/lib/modules", "modules");
    }
  }

  private void write(String name, String content) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, content).toFile().setExecutable(true)).isTrue();
  }

  private int launch(String jdk, String options, String arguments) throws Exception {
    write("calls", "");
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", "app/bin/dualflow " + arguments)
            .directory(folder.toFile());
    builder.environment().put("JAVA_HOME", folder.resolve(jdk).toString());
    builder.environment().put("JAVA_OPTS", options);
    builder.environment().put("CALLS", folder.resolve("calls").toString());
    return builder.start().waitFor();
  }

  private boolean archivesAnew(String jdk) throws Exception {
    assertThat(launch(jdk, "", "--version")).isZero();
    String calls = Files.readString(folder.resolve("calls"));
    assertThat(calls).contains("-XX:SharedArchiveFile");
    assertThat(folder.resolve("app/lib/dualflow.jar.jsa")).content().contains(jdk);
    return calls.contains("ArchiveClassesAtExit");
  }

  @Test
  void classArchiveIsRenewedWhenTheJdkOrTheJarChanges() throws Exception {
    assertThat(archivesAnew("first")).isTrue();
    assertThat(archivesAnew("first")).isFalse();
    assertThat(archivesAnew("second")).isTrue();
    write("second/lib/modules", "an upgrade in place");
    assertThat(archivesAnew("second")).isTrue();
    write("app/lib/dualflow.jar", "another jar");
    assertThat(archivesAnew("second")).isTrue();
    assertThat(archivesAnew("second")).isFalse();
  }

  @Test
  void profilesSeeInlinedCode() throws Exception {
    launch("first", "", "profile grid:36");
    assertThat(folder.resolve("calls")).content().contains("-XX:+DebugNonSafepoints");
  }

  @Test
  void jvmThatCannotStartAbortsABisection() throws Exception {
    assertThat(launch("first", "-Xbroken", "gate --base HEAD --bisect")).isEqualTo(255);
    assertThat(launch("absent", "", "gate --base HEAD --bisect")).isEqualTo(255);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gate --bisect",
        "gate --bisect --base",
        "gate --base HEAD --budget soon --bisect",
        "gate --base HEAD --bisect --no-such-option",
        "gate --base HEAD --bisect --format pdf",
        "gate --base HEAD --bisect nosuchsuite",
        "gaet --base HEAD --bisect"
      })
  void badUsageAbortsABisection(String arguments) {
    Cli.run(arguments).expect(255);
  }
}
