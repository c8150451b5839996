package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.dualflow.jmh.study.catalogue.Catalogue;
import io.dualflow.jmh.study.catalogue.Downloader;
import io.dualflow.jmh.study.catalogue.Entry;
import io.dualflow.jmh.study.catalogue.LoopbackServer;
import io.dualflow.solver.instance.Instances;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstancesCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "planar:60,a.txt",
    "grid:49,b_net.tntp",
    "road:200,é 道.tntp",
    "telecom:23,c.txt",
    "steiner:100,d.stp"
  })
  void generatedFileHasTheOptimumOfItsSpec(String spec, String name) {
    Assumptions.assumeTrue(
        Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode(name));
    Path file = folder.resolve(name);
    Cli.run("instances generate", spec, "--out", file).expect(0);
    double upper =
        Cli.run("solve --gap 1e-10 --json", spec).expect(0).json().get("upper").asDouble();
    Cli fromFile = Cli.run("solve --gap 1e-10 --json", file).expect(0);
    assertThat(fromFile.json().get("upper").asDouble()).isCloseTo(upper, withinPercentage(1e-7));
    assertThat(fromFile.err()).isEmpty();
  }

  @Test
  void catalogueAgreesWithThePublicFiles() {
    Path data = Cli.shared("instances");
    assertThat(Cli.run("instances list --json --data", data).expect(0).json())
        .hasSize(110)
        .allMatch(entry -> entry.get("present").asBoolean());
    for (Entry entry : Catalogue.entries()) {
      Path file = Instances.find(entry.name(), data).orElseThrow();
      assertThat(Downloader.isComplete(entry, file.getParent())).as(entry.name()).isTrue();
    }
  }

  @Test
  void infoGivesSizeOptimaTermsAndPresence() {
    assertThat(Cli.run("instances info siouxfalls --data", folder).expect(0).out())
        .contains(
            "24 nodes, 76 arcs, 528 commodities", "4231335.287", "academic", "instances fetch");
    assertThat(Cli.run("instances info grid:9").expect(0).out()).contains("9 nodes, 24 arcs");
  }

  @Test
  void fetchedInstanceIsFoundByNameAndNotFetchedAgain() throws IOException {
    byte[] bytes = Files.readAllBytes(Cli.shared("instances/steiner/b01.stp"));
    String cache = System.setProperty("dualflow.cache", folder.resolve("cache").toString());
    try (LoopbackServer server = new LoopbackServer(List.of(LoopbackServer.sends(bytes)))) {
      Cli.run("solve b01").expectRefusal("instances fetch");
      Cli.run("instances fetch b01 --mirror", server.address()).expect(0);
      Cli.run("instances fetch b01 --mirror", server.address()).expect(0);
      assertThat(server.requests)
          .singleElement()
          .asString()
          .matches("/[^/]+/[^/]+/\\p{XDigit}{40}/.+");
      assertThat(Cli.run("solve b01 --json").expect(0).json().get("upper").asInt()).isEqualTo(82);
    } finally {
      System.setProperty("dualflow.cache", Objects.requireNonNullElse(cache, ""));
    }
  }

  @Test
  void badUsageNamesTheCause() {
    Cli.run("instances info Winipeg").expectRefusal("did you mean Winnipeg?");
    Cli.run("instances generate road:200 --out", folder.resolve("a"))
        .expectRefusal("cannot hold zones");
    Cli.run("instances fetch b01 --mirror nowhere").expectRefusal("http(s) address");
    Cli.run("instances").expectRefusal("subcommand");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "solve",
        "verify",
        "bench",
        "profile",
        "compare",
        "gate",
        "merge",
        "race",
        "reproduce",
        "report",
        "completion",
        "instances",
        "instances list",
        "instances info",
        "instances generate",
        "instances fetch"
      })
  void everyCommandsHelpHasAnExample(String command) {
    assertThat(Cli.run(command, "--help").expect(0).out())
        .contains("Example", "dualflow " + command);
  }

  @Test
  void completionKnowsCommandsAndOptions() {
    assertThat(Cli.run("completion").expect(0).out())
        .contains("complete -F", "reproduce", "--tap-b");
  }
}
