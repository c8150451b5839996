package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.fixture.Forks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real JVMs, started with the flags that the launcher gives them. */
class StartUpTest {
  private static final String QUICK = "-XX:TieredStopAtLevel=1 -Ddualflow.scalar=true ";
  private static final String ENDLESS = "solve planar:300 --method ballstep --gap 1e-14";

  @TempDir Path folder;

  private Cli java(String flags, String arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments.split(" ")));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder = new ProcessBuilder(command);
    int code = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    return new Cli(code, Files.readString(out), Files.readString(err));
  }

  @Test
  void plainSolveStartsNeitherPicocliNorVectorsAndSaysNothingOfThem() throws Exception {
    Cli solve = java(QUICK + "-verbose:class", "solve grid:36 --relative-gap 1e-6").expect(0);
    assertThat(solve.out())
        .contains("optimal")
        .doesNotContain(
            "picocli.CommandLine$Model",
            "picocli.CommandLine$Option ",
            "jdk.incubator.vector",
            "jackson",
            "java.lang.runtime.ObjectMethods");
    assertThat(solve.err()).isEmpty();
  }

  @Test
  void vectorModuleIsAddedLateWithoutAWarning() throws Exception {
    String flags = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED -verbose:class ";
    Cli profile =
        java(flags + Forks.UNCHECKED_LOADS, "profile grid:36 --method al --warmup 0 --repeats 1");
    assertThat(profile.expect(0).out()).contains("jdk.incubator.vector.DoubleVector");
    assertThat(profile.err()).doesNotContain("incubator", "scalar");
  }

  @Test
  void longSolveIsHandedBackWithNoAnswer() throws Exception {
    Cli solve = java(QUICK + "-Ddualflow.handOverMillis=1", ENDLESS + " --time-limit 60");
    assertThat(solve.expect(HandOver.EXIT_CODE).out()).isEmpty();
    assertThat(solve.err()).contains("starts again");
  }

  @Test
  void solveNearItsTimeLimitIsNotHandedBack() throws Exception {
    java(QUICK + "-Ddualflow.handOverMillis=100", ENDLESS + " --time-limit 0.4").expect(Main.LIMIT);
  }

  @Test
  void slowReadingIsNotRepeatedUnderATightLimit() {
    assertThat(HandOver.getsFurther(10, 0.1, 2)).isTrue();
    assertThat(HandOver.getsFurther(10, 8, 2)).isFalse();
    assertThat(HandOver.getsFurther(Double.POSITIVE_INFINITY, 8, 2)).isTrue();
  }

  @Test
  void firstStartIsAmongThePrintedTimes() throws Exception {
    String flags = QUICK + "-Ddualflow.handedOverMillis=2500";
    Cli json = java(flags, "solve grid:36 --json").expect(0);
    assertThat(json.json().at("/seconds/firstStart").asDouble()).isEqualTo(2.5);
    assertThat(java(flags, "solve grid:36").expect(0).out()).contains("first start 2.5");
  }

  @Test
  void firstStartCountsAgainstTheTimeLimit() throws Exception {
    String flags = QUICK + "-Ddualflow.handedOverMillis=60000";
    java(flags, "solve planar:300 --time-limit 60").expect(Main.LIMIT);
  }
}
