package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.harness.io.Processes;
import io.dualflow.jmh.harness.launch.ClassPaths;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.oracle.OracleProvider;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.problem.CostProvider;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the manual's examples, and runs them in a JVM of their own, as a user would. */
class ExtendingTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```java\n(.*?public (?:final )?class (\\w+).*?)```");

  @TempDir static Path classes;
  @TempDir static Path releaseClasses;

  @BeforeAll
  static void compileTheManualsExamples() throws IOException {
    compile(Path.of("../docs/extending.md"), classes);
    compile(Path.of("src/test/resources/release-0.1.0/programs.md"), releaseClasses);
  }

  private static void compile(Path page, Path classes) throws IOException {
    Matcher example = EXAMPLE.matcher(Files.readString(page));
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", ClassPaths.own(), "-d", classes.toString()));
    while (example.find()) {
      arguments.add(
          Files.writeString(classes.resolve(example.group(2) + ".java"), example.group(1))
              .toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(MethodProvider.class.getName()), "Averages\n");
    Files.writeString(
        services.resolve(OracleProvider.class.getName()), Plugins.Renamed.class.getName());
    Files.writeString(
        services.resolve(CostProvider.class.getName()), Plugins.Squared.class.getName());
  }

  private static String java(Path classes, String mainClass, String arguments) {
    Processes.Exit exit = exit(classes, mainClass, arguments);
    assertThat(exit.code()).as(exit.output()).isZero();
    return exit.output();
  }

  private static Processes.Exit exit(Path classes, String mainClass, String arguments) {
    Stream<String> command =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djmh.ignoreLock=true",
            "-cp",
            ClassPaths.own() + File.pathSeparator + classes,
            mainClass);
    return Processes.run(
        classes, Stream.concat(command, Stream.of(arguments.split(" "))).toArray(String[]::new));
  }

  @Test
  void coveringExamplePrintsTheLpValueAndItsSolution() {
    assertThat(java(classes, "Covering", ""))
        .contains("optimal: LP value 1.500, x = 0.50 0.50 0.50");
  }

  @Test
  void usersMethodOracleAndCostAreSolvedAndBenchmarkedLikeBuiltInOnes() {
    assertThat(
            java(
                classes,
                Main.class.getName(),
                "solve grid:16 --method averages --oracle renamed --cost squared --gap 1e-2"))
        .contains("averages with the renamed oracle", "optimal");
    String table =
        java(
            classes,
            Main.class.getName(),
            "bench oracle method --instance grid:16 --cost squared --out run -- -f 1 -wi 0 -i 1 -r"
                + " 10ms -e cold");
    assertThat(table).containsPattern("squared +renamed").containsPattern("squared .* averages");
  }

  @Test
  void usersOracleSolvesVehicleClassesButTheirMethodIsRefused() throws IOException {
    Files.writeString(classes.resolve("net"), "<NUMBER OF LINKS> 1\n1 2 1 0 1 1 1 0 0 1 ;\n");
    Files.writeString(classes.resolve("cars"), "Origin 1\n2 : 1;\n");
    Files.writeString(classes.resolve("vans"), "Origin 1\n2 : 2;\n");
    String solve = "solve net --trips cars --trips vans ";
    java(classes, Main.class.getName(), solve + "--oracle renamed --flows flows.csv");
    assertThat(classes.resolve("flows.csv")).content().containsPattern("1,2,3.0,.*,1.0,2.0");
    Processes.Exit refused = exit(classes, Main.class.getName(), solve + "--method averages");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.output()).contains("averages cannot do vehicle classes");
  }

  @Test
  void programsOfTheFirstReleaseRunUnchanged() {
    assertThat(java(releaseClasses, "Covering", ""))
        .contains("optimal: LP value 1.500, x = 0.50 0.50 0.50");
    assertThat(
            java(
                releaseClasses, Main.class.getName(), "solve grid:16 --method averages --gap 1e-2"))
        .contains("averages with the", "optimal");
  }

  @Test
  void plainJmhFindsTheProfilerUnderTheNameThatTheManualGives() {
    assertThat(
            java(
                classes,
                "org.openjdk.jmh.Main",
                "MethodBenchmark.solve -prof io.dualflow.jmh.suite.Findings -f 1 -wi 0 -i 1 -r 10ms"
                    + " -foe true -p instance=grid:16 -p cost=bpr -p method=al"))
        .containsPattern("solve:" + FindingKeys.LOWER + " .* objective")
        .containsPattern("solve:" + FindingKeys.UPPER + " .* objective");
  }
}
