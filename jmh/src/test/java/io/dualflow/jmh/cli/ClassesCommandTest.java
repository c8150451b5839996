package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.jmh.harness.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * From node 10, a link of time 1 leads to two parallel ones that take 1 + flow, the first with a
 * toll of 2. One car ignores the toll, and nine trucks count it in full.
 */
class ClassesCommandTest {
  private static final double OPTIMUM = 10 + (4 + 8) + (6 + 18) + 2 * 3;

  @TempDir Path folder;
  private Path net;
  private Path cars;
  private Path trucks;

  @BeforeEach
  void writeFiles() throws IOException {
    net =
        Files.writeString(
            folder.resolve("toll_net.tntp"),
            """
            <TOLL FACTOR> 1
            <COLOUR> red
            20 30 1 0 1 1 1 0 2 1 ;
            20 30 1 0 1 1 1 0 0 1 ;
            10 30 1 0 inf 1 1 0 0 1 ;
            10 20 1 0 1 0 1 0 0 1 ;
            """);
    cars = Files.writeString(folder.resolve("cars"), "<TOLL FACTOR> 0\nOrigin 10\n30 : 1;\n");
    trucks =
        Files.writeString(folder.resolve("trucks"), "<DEMAND MULTIPLIER> 3\nOrigin 10\n30 : 3;\n");
  }

  private Cli run(String command, Object... more) {
    return Cli.run(
        Stream.concat(Stream.of(command, net, "--trips", cars, "--trips", trucks), Stream.of(more))
            .toArray());
  }

  /** The rows, with each decimal number rounded to a whole one. */
  private static List<String> rounded(Path file) throws IOException {
    Pattern decimal = Pattern.compile("\\d+\\.\\d+(E-\\d+)?");
    return Files.readAllLines(file).stream()
        .map(decimal::matcher)
        .map(row -> row.replaceAll(found -> "" + Math.round(Double.parseDouble(found.group()))))
        .toList();
  }

  @Test
  void eachClassHasItsOwnTagsColumnAndPaths() throws IOException {
    Path flows = folder.resolve("flows.csv");
    Path paths = folder.resolve("paths.csv");
    Cli solve = run("solve", "--gap 1e-10 --json --flows", flows, "--paths", paths).expect(0);
    assertThat(solve.json().get("upper").asDouble()).isCloseTo(OPTIMUM, within(1e-7));
    assertThat(solve.err()).containsOnlyOnce("<COLOUR>");
    assertThat(rounded(flows))
        .containsExactly(
            "from,to,flow,price,flow_1,flow_2",
            "20,30,4,5,1,3",
            "20,30,6,7,0,6",
            "10,30,0,Infinity,0,0",
            "10,20,10,1,1,9");
    assertThat(rounded(paths))
        .startsWith("class,origin,destination,flow,links", "1,10,30,1,4 1")
        .contains("2,10,30,3,4 1", "2,10,30,6,4 2")
        .hasSize(4);
  }

  @Test
  void optionsReplaceTheTagsOfEveryClass() throws IOException {
    Path flows = folder.resolve("flows.tntp");
    Cli solve = run("solve", "--demand-scale 2 --toll-weight 0 --flows", flows).expect(0);
    assertThat(solve.err()).contains("3 is replaced by --demand-scale");
    assertThat(rounded(flows))
        .startsWith("From\tTo\tVolume\tCost\tVolume_1\tVolume_2", "20\t30\t4\t5\t1\t3");
  }

  @Test
  void errorNamesTheClassFileAndItsLine() throws IOException {
    Files.writeString(trucks, "Origin 10\n30 : 3;\n40 : 1;\n");
    run("solve").expectRefusal("trucks:3: a trip names node 40");
  }

  @Test
  void pathsAreRefusedWhereThereAreNone() {
    Path paths = folder.resolve("paths.csv");
    run("solve", "--method al --paths", paths).expectRefusal("al keeps no paths");
    Cli.run("solve steiner:30 --paths", paths).expectRefusal("a Steiner problem gives a --tree");
    assertThat(paths).doesNotExist();
  }

  @Test
  void pathsDoNotOverwriteTheFlows() {
    Path both = folder.resolve("out.csv");
    run("solve", "--flows", both, "--paths", folder.resolve("./out.csv"))
        .expectRefusal("give --paths a file of its own");
    assertThat(both).doesNotExist();
  }

  @Test
  void optionsThatDoNotApplyGetANotice() {
    assertThat(Cli.run("solve steiner:30 --trips", cars).expect(0).err()).contains("not applied");
    assertThat(Cli.run("solve steiner:30").expect(0).err()).doesNotContain("not applied");
    assertThat(run("solve", "--cost kleinrock --demand-scale 0.1 --toll-weight 2").expect(0).err())
        .contains("--toll-weight and --distance-weight are not applied");
  }

  @Test
  void profileSolvesTheClassesAndWritesTheirPaths() throws IOException {
    Path paths = folder.resolve("paths.csv");
    Cli profile = run("profile", "--method auto --warmup 0 --repeats 1 --json --paths", paths);
    assertThat(profile.expect(0).json().get("upper").asDouble()).isCloseTo(OPTIMUM, within(1e-3));
    assertThat(rounded(paths)).hasSize(4);
  }

  @Test
  void forksOfABenchmarkGetEveryClass() {
    Path out = folder.resolve("run");
    String options = "-- -f 1 -wi 0 -i 1 -r 10ms -e cold";
    run("bench method --instance", "--method auto --cost bpr --threads 1 --out", out, options)
        .expect(0);
    assertThat(RunFolder.open(out).scores())
        .isNotEmpty()
        .allSatisfy(
            score ->
                assertThat(score.secondary().get("answer.upper")).isCloseTo(OPTIMUM, within(1e-3)));
  }
}
