package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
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
        -XX:AOTCacheOutput=*) case $0 in */modern/*) echo "$0" >"${word#*=}" ;; *) exit 1 ;; esac ;;
        -Xshare:dump) dumping=yes ;;
        -XX:SharedArchiveFile=*) [ -z "$dumping" ] || echo "$0" >"${word#*=}" ;;
        -Xbroken) exit 1 ;;
        -XX:TieredStopAtLevel=1) quick=yes ;;
        -Dlong) [ -z "$quick" ] || exit 75 ;;
        -Dslow) [ -z "$quick" ] || sleep 3 ;;
        -Decho) cat ;;
        -Dinfeasible) exit 4 ;;
        -Dendless) trap 'exit 3' TERM; echo waiting; while :; do sleep 0.05; done ;;
        esac
      done
      """;

  private static final String QUICK = "-XX:TieredStopAtLevel=1";

  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    write("app/bin/dualflow", Files.readString(Path.of("src/main/dist/dualflow")));
    write("app/lib/dualflow.jar", "jar");
    for (String jdk : List.of("first", "second", "modern")) {
      write(jdk + "/bin/java", MOCK_JAVA);
      write(jdk + "/lib/modules", "modules");
    }
    write("data/tntp/town_net.tntp", "<NUMBER OF ZONES> 100\r\n<NUMBER OF LINKS>\t2500\r\n");
    write("data/tntp/city_net.tntp", "<NUMBER OF ZONES> 1500\n<NUMBER OF LINKS> 40000\n");
    write("data/mmcf/small", "  30\n  150\n  92\n 1 14 9981 48\n");
    write("data/mmcf/large", "2500\n12990\n81430\n1 14 9981 48\n");
    write("data/ring.graph", "NODES 40\nlabel x y\n");
    write("data/few.gr", "SECTION Graph\r\nEdges 900\r\nEND\r\nTerminals 12\r\n");
    write("data/many.gr", "SECTION Graph\nEdges 900\nEND\nSECTION Terminals\nTerminals 120\n");
    write("data/tree.stp", "33D32945 STP File\nSECTION Graph\nNodes 64\nEdges 192\n");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("t.gz")))) {
      Files.copy(folder.resolve("data/tntp/town_net.tntp"), out);
    }
  }

  private void write(String name, String content) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, content).toFile().setExecutable(true)).isTrue();
  }

  private int launch(String jdk, String options, String arguments) throws Exception {
    return start(jdk, options, arguments).waitFor();
  }

  private Process start(String jdk, String options, String arguments) throws IOException {
    write("calls", "");
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", "exec app/bin/dualflow " + arguments)
            .directory(folder.toFile());
    builder.environment().put("JAVA_HOME", folder.resolve(jdk).toString());
    builder.environment().put("JAVA_OPTS", options);
    builder.environment().put("CALLS", folder.resolve("calls").toString());
    builder.environment().put("DUALFLOW_CACHE", folder.resolve("cache").toString());
    builder.environment().remove("DUALFLOW_DATA");
    return builder.start();
  }

  /** The JVMs that ran the command itself. */
  private List<String> starts() throws IOException {
    return Files.readAllLines(folder.resolve("calls")).stream()
        .filter(call -> call.contains("cli.Main"))
        .toList();
  }

  private boolean archivesAnew(String jdk) throws Exception {
    assertThat(launch(jdk, "", "--version")).isZero();
    String calls = Files.readString(folder.resolve("calls"));
    assertThat(calls).contains("-XX:SharedArchiveFile");
    assertThat(folder.resolve("app/lib/dualflow.jar.jsa")).content().contains(jdk);
    return calls.contains("-Xshare:dump");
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
  void checkoutBuildsDespiteAnInterruptedArchive() throws Exception {
    write("checkout/dualflow", Files.readString(Path.of("../dualflow")));
    for (String file : List.of("pom.xml", "jmh/pom.xml", "jmh/target/benchmarks.jar")) {
      write("checkout/" + file, "");
    }
    write("checkout/jmh/src/main/dist/dualflow", "#!/bin/sh\n");
    write("tools/mvn", "#!/bin/sh\n");
    write("checkout/target/launcher/1.jar.99/list", "");
    Path leftover = folder.resolve("checkout/target/launcher/1.jar.99");
    assertThat(leftover.toFile().setLastModified(0)).isTrue();
    ProcessBuilder builder = new ProcessBuilder("bash", "checkout/dualflow", "--version");
    builder.environment().put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
    assertThat(builder.directory(folder.toFile()).start().waitFor()).isZero();
    assertThat(leftover).doesNotExist();
  }

  @Test
  void jdkWithAnAotCacheUsesIt() throws Exception {
    launch("first", "", "--version");
    launch("modern", "", "--version");
    assertThat(starts()).singleElement(STRING).contains("-XX:AOTCache=").doesNotContain("Shared");
    assertThat(archivesAnew("first")).isTrue();
    assertThat(starts()).singleElement(STRING).doesNotContain("AOT");
  }

  @Test
  void usersOwnSharingFlagsKeepOurArchiveAway() throws Exception {
    launch("modern", "-Xshare:off", "--version");
    assertThat(starts()).singleElement(STRING).doesNotContain("AOT", "Shared");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "data/tntp/town_net.tntp",
        "--relative-gap 1e-8 --json data/tntp/town_net.tntp --method auto",
        "town --data data",
        "--data=data small --cost kleinrock",
        "t.gz --trips data/tree.stp",
        "ring --data data",
        "data/few.gr",
        "planar:300",
        "road:2000:5000:7"
      })
  void smallNetworkGetsOnlyTheQuickCompiler(String arguments) throws Exception {
    assertThat(launch("first", "", "solve " + arguments)).isZero();
    assertThat(starts()).singleElement(STRING).contains(QUICK).endsWith("solve " + arguments);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve data/tntp/city_net.tntp",
        "solve large --data data",
        "solve planar:5000",
        "solve data/tree.stp",
        "solve data/many.gr",
        "solve steiner:50",
        "solve planar:300 --method volume",
        "solve planar:300 --oracle=dijkstra",
        "solve planar:300 --set sweeps=1",
        "solve data/tntp/town_net.tntp --trips <(echo)",
        "solve <(cat data/mmcf/small)",
        "solve absent",
        "solve",
        "profile planar:300"
      })
  void workThatMayBeLongGetsBothCompilers(String arguments) throws Exception {
    assertThat(launch("first", "", arguments)).isZero();
    assertThat(starts()).singleElement(STRING).doesNotContain(QUICK, "handOver", "--add-modules");
  }

  @Test
  void usersCompilerFlagsWin() throws Exception {
    launch("first", "-XX:-TieredCompilation", "solve planar:300");
    assertThat(starts()).singleElement(STRING).doesNotContain(QUICK, "handOver");
  }

  @Test
  void solveThatTurnsOutLongStartsAgainWithBothCompilers() throws Exception {
    assertThat(launch("first", "-Dlong", "solve planar:300")).isZero();
    assertThat(starts()).hasSize(2);
    assertThat(starts().get(1)).contains("handedOverMillis").doesNotContain(QUICK);
  }

  @Test
  void bothStartsRoundAlike() throws Exception {
    launch("first", "-Dlong", "solve planar:300");
    assertThat(starts()).hasSize(2).allMatch(start -> start.contains("-Ddualflow.scalar=true"));
  }

  @Test
  void secondStartIsToldAllThatTheFirstTook() throws Exception {
    launch("first", "-Dslow -Dlong", "solve planar:30");
    String millis = starts().get(1).replaceAll(".*handedOverMillis=(\\d+).*", "$1");
    assertThat(Integer.parseInt(millis)).isGreaterThanOrEqualTo(3000);
  }

  @Test
  void quickSolveKeepsStandardInput() throws Exception {
    Process launcher = start("first", "-Decho", "solve planar:300 <data/ring.graph");
    assertThat(launcher.inputReader(StandardCharsets.UTF_8).readLine()).isEqualTo("NODES 40");
    assertThat(launcher.waitFor()).isZero();
    assertThat(launch("first", "", "solve planar:300 <&-")).isZero();
  }

  @Test
  void quickSolveKeepsItsExitCode() throws Exception {
    assertThat(launch("first", "-Dinfeasible", "solve planar:300")).isEqualTo(4);
    assertThat(starts()).hasSize(1);
  }

  @Test
  void signalToTheLauncherReachesAQuickSolve() throws Exception {
    Process launcher = start("first", "-Dendless", "solve planar:300");
    assertThat(launcher.inputReader(StandardCharsets.UTF_8).readLine()).isEqualTo("waiting");
    launcher.toHandle().destroy();
    assertThat(launcher.waitFor()).isEqualTo(3);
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
