package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.solver.Methods;
import io.dualflow.solver.method.MethodProvider;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the commands list the methods' parameters, and pass them to {@code auto}. */
class ParametersCommandTest {
  @TempDir Path folder;

  @Test
  void helpIsShortUntilAMethodIsNamed() {
    assertThat(Cli.run("solve --help").expect(0).out())
        .contains("aim=0.1", "--method shift --help")
        .doesNotContain("joint-spare");
    for (MethodProvider method : Methods.all()) {
      String help = Cli.run("solve --help --method", method.name()).expect(0).out();
      method
          .parameters()
          .forEach(
              each ->
                  assertThat(help)
                      .contains(each.name() + "=" + each.defaultValue(), each.description()));
    }
    assertThat(Cli.run("bench --method al,auto --help").expect(0).out())
        .contains("joint-spare", "unit-step-to");
  }

  @Test
  void solveAndProfileGiveAutoTheParametersOfShift() {
    for (String command : new String[] {"solve", "profile --warmup 0 --repeats 1"}) {
      assertThat(Cli.run(command, "grid:25 --json --gap 0.01 --set aim=0.3").expect(0).out())
          .contains("\"shift\"");
      assertThat(Cli.run(command, "grid:25 --set aim=3").expect(2).err()).contains("aim is \"3\"");
    }
  }

  @Test
  void sweepOfAutoReachesOnlyTheProblemsThatHaveTheParameter() {
    Cli.run(
            "bench method --instance grid:25 --instance steiner:30 steiner --cost bpr --method auto"
                + " --set aim=0.2,0.3 --out",
            folder,
            "-- -f 1 -wi 0 -i 1 -r 10ms solve")
        .expect(0);
    assertThat(
            RunFolder.open(folder).scores().stream()
                .map(score -> score.row().params().get("method")))
        .containsExactlyInAnyOrder("auto;aim=0.2", "auto;aim=0.3", "auto");
  }

  @Test
  void sweepThatReachesNoRowIsRefused() {
    assertThat(
            Cli.run("bench method --instance grid:25 --method auto --set mu=0.2 --out", folder)
                .expect(2)
                .err())
        .contains("\"mu\" on this kind of problem");
  }
}
