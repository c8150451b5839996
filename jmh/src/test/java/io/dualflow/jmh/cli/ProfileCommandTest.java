package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.dualflow.jmh.study.profile.Sampler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileCommandTest {
  @TempDir Path folder;

  @Test
  void oneChoiceGivesSolvesObjectWithStagesThatAddUpToTheOracle() {
    JsonNode profile =
        Cli.run(
                "profile planar:300 --method al --oracle dijkstra --threads 1 --warmup 0 --repeats"
                    + " 2 --json")
            .expect(0)
            .json();
    assertThat(profile.get("status").asText()).isEqualTo("optimal");
    JsonNode oracle = profile.get("phases").get("oracle");
    assertThat(oracle.get("calls")).isEqualTo(profile.get("oracleCalls"));
    assertThat(profile.get("oracleSeconds").valueStream().mapToDouble(JsonNode::asDouble).sum())
        .isPositive()
        .isLessThanOrEqualTo(oracle.get("seconds").asDouble());
    assertThat(profile.get("periods").get(4).get("last")).isEqualTo(profile.get("iterations"));
  }

  @Test
  void severalChoicesStandBesideThePapersShares() {
    Path grid = Cli.shared("instances/mmcf/grid5");
    JsonNode profiles =
        Cli.run(
                "profile",
                grid,
                "--method al --oracle l2que,batch --warmup 0 --repeats 1 --budget 0 --json")
            .expect(0)
            .json();
    assertThat(profiles.findValuesAsText("percentOracle")).containsExactly("35", "35");
    assertThat(profiles.at("/1/lockstep/ratio").asDouble())
        .isCloseTo(
            profiles.at("/1/lockstep/seconds").asDouble()
                / profiles.at("/0/lockstep/seconds").asDouble(),
            within(1e-9));
    // Solves that a limit ended are not timed again.
    assertThat(
            Cli.run(
                    "profile",
                    grid,
                    "--method al --oracle l2que --oracle batch --warmup 0 --max-iterations 9")
                .expect(3)
                .out())
        .contains("Kiwiel", "customization")
        .containsPattern("al +batch .* single run");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "jfr"})
  void eitherSamplerWritesAFlameGraph(String sampler) throws IOException {
    Path flame = folder.resolve("flame.html");
    System.setProperty(Sampler.PROPERTY, sampler);
    try {
      JsonNode profile =
          Cli.run(
                  "profile planar:300 --method al --oracle dijkstra --warmup 0 --json --flame",
                  flame)
              .expect(0)
              .json();
      assertThat(profile.get("sampledShare").get("oracle").asDouble()).isPositive();
    } finally {
      System.clearProperty(Sampler.PROPERTY);
    }
    assertThat(Files.readString(flame)).contains("<canvas", "Dijkstra");
  }
}
