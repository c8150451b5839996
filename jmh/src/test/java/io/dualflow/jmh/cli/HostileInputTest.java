package io.dualflow.jmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.harness.io.Processes;
import io.dualflow.jmh.harness.launch.ClassPaths;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damaged and oversized files, through the command line. */
@Timeout(300)
class HostileInputTest {
  private static final List<String> INSERTS =
      List.of(
          "\n",
          " ",
          "\t",
          ";",
          ":",
          ",",
          "-",
          "<",
          ">",
          "~",
          "\"",
          "[",
          "{",
          "}",
          "null",
          "nan",
          "inf",
          "0",
          "1e308",
          "1e-320",
          "99999999999",
          "2147483648",
          "\0",
          "\u00ff",
          "Origin",
          "SECTION ",
          "END");

  @TempDir Path folder;

  private static byte[] mutate(byte[] valid, Random random) {
    StringBuilder text = new StringBuilder(new String(valid, StandardCharsets.ISO_8859_1));
    for (int changes = 1 + random.nextInt(3); changes > 0 && text.length() > 0; changes--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(12));
      String insert = INSERTS.get(random.nextInt(INSERTS.size()));
      switch (random.nextInt(9)) {
        case 0 -> text.setLength(at);
        case 1, 2 -> text.delete(at, end);
        case 3 -> text.insert(at, text.substring(at, end));
        case 4 -> text.setCharAt(at, (char) random.nextInt(256));
        case 5, 6 -> text.replace(at, end, insert);
        default -> text.insert(at, insert);
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private void checkMutants(Path file, Object... command) throws IOException {
    byte[] valid = Files.readAllBytes(file);
    Random random = new Random(8);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      Files.write(file, mutate(valid, random));
      Cli run = Cli.run(command);
      if (run.code() == 2) {
        refused++;
        assertThat(run.err())
            .as("trial " + trial)
            .containsPattern("error: .*" + Pattern.quote(folder.toString()) + "[^:]*:\\d+: \\S")
            .doesNotContain("Exception");
      }
    }
    assertThat(refused).isBetween(20, 395);
  }

  @ParameterizedTest
  @CsvSource({
    "grid:4:3,a.txt,a.txt",
    "grid:4:3,a_net.tntp,a_net.tntp",
    "grid:4:3,a_net.tntp,a_trips.tntp",
    "steiner:9:3,a.stp,a.stp"
  })
  void mutatedInstanceIsSolvedOrRefusedAtALine(String spec, String name, String mutated)
      throws IOException {
    Cli.run("instances generate", spec, "--out", folder.resolve(name)).expect(0);
    checkMutants(folder.resolve(mutated), "solve --max-iterations 20", folder.resolve(name));
  }

  @Test
  void mutatedResultsAreComparedOrRefusedAtALine() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("jmh.json"),
            """
            [{"benchmark": "a.B.c", "mode": "sample", "threads": 1, "params": {"n": "1"},
              "primaryMetric": {"score": 2.0, "scoreUnit": "us/op",
                "rawDataHistogram": [[[[1.5, 3], [2.5, 3]]], [[[2.0, 4]]]]},
              "secondaryMetrics": {"gc.count": {"score": "NaN"}}}]
            """);
    checkMutants(file, "compare", file, file);
  }

  @Test
  void localeChangesNoOutput() throws IOException {
    Path flows = folder.resolve("flows.csv");
    Locale usual = Locale.getDefault();
    Set<String> outputs = new HashSet<>();
    try {
      for (String tag : List.of("en", "de", "tr", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        String out =
            Cli.run("solve GRID:25 --cost KLEINROCK --method SHIFT --flows", flows).expect(0).out();
        outputs.add(out.substring(0, out.indexOf("time")) + Files.readString(flows));
      }
    } finally {
      Locale.setDefault(usual);
    }
    assertThat(outputs).hasSize(1);
  }

  private static Cli inSmallHeap(Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-cp",
                ClassPaths.own(),
                Main.class.getName()));
    Stream.of(arguments).forEach(argument -> command.add(argument.toString()));
    Processes.Exit exit = Processes.run(Path.of("."), command.toArray(String[]::new));
    assertThat(exit.output()).doesNotContain("\tat ");
    return new Cli(exit.code(), "", exit.output());
  }

  /** A gigabyte of one line, from a file of a megabyte. */
  private Path bomb(String name, String start, String line) throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(member)) {
      out.write(line.repeat((16 << 20) / line.length()).getBytes(StandardCharsets.UTF_8));
    }
    Path file = folder.resolve(name);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(start.getBytes(StandardCharsets.UTF_8));
    }
    for (int i = 0; i < 64; i++) {
      Files.write(file, member.toByteArray(), StandardOpenOption.APPEND);
    }
    return file;
  }

  @Test
  void gzipThatExpandsHugelyIsRefusedInASmallHeap() throws IOException {
    inSmallHeap("solve", bomb("line.gz", "", "1"))
        .expectRefusal("line.gz:1: the line is past the limit");
    inSmallHeap("solve", bomb("blank.gz", "", "\n")).expectRefusal("expand past the limit");
    inSmallHeap("solve", bomb("rows.gz", "2 90000000 1\n", "1 2 3 4\n")).expectRefusal("-Xmx");
    Path json = bomb("json.gz", "[", " ");
    inSmallHeap("compare", json, json).expectRefusal("past the limit");
  }

  @Test
  void declaredSizesCostNoMemory() throws IOException {
    Path file = folder.resolve("a.txt");
    inSmallHeap("solve", Files.writeString(file, "9 2000000000 1\n"))
        .expectRefusal("a.txt:1: the number of arcs");
    inSmallHeap("solve", Files.writeString(file, "50000000 1 1\n1 50000000 1 5\n1 50000000 2\n"))
        .expect(0);
    Files.writeString(file, "[".repeat(100_000));
    inSmallHeap("compare", file, file).expectRefusal("a.txt:1: ");
  }

  @Test
  void solveThatOutgrowsTheHeapNamesTheSetting() {
    inSmallHeap("solve", "grid:250000").expectRefusal("JAVA_OPTS=-Xmx");
  }
}
