package io.dualflow.solver.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkFilesTest {
  private static final String TRIPS =
      "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n 2 : 5.5;\n";
  private static final String TAGS =
      "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1\n<END OF METADATA> ~ here\n";
  private static final Link LINK = new Link(1, 2, 900, 3, 1.5, 0.25, 2, 0);

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private Network read(String name, String text) throws IOException {
    Files.writeString(folder.resolve("a_trips.tntp"), TRIPS);
    return NetworkFiles.read(Files.writeString(folder.resolve(name), text), notices::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2 900 3 1.5 0.25 2 0 0 1;",
        "1\t2\t9.0e+002\t3\t1.5E+000\t2.5e-001\t2\t0\t0\t1\t;\r\n",
        "~ init_node term_node capacity length\n1 2 900 3 1.5 0.25 2 0 0 1 ;\n",
        "~ Init node Term node Capacity Length Free Flow Time B Power Speed limit Toll Type\n"
            + "1 2 900 3 1.5 0.25 2 0 0 1\n",
        "~\tfrom\tto\tfftt (min)\tlanes\tcapacity (veh/h)\tlength\tpower\tb\n"
            + "1\t2\t1.5\t7\t900\t3\t2\t0.25\n",
        "~\tfrom\tto\tcapacity\tlength\tspeed\tftime\tb\tpower\n1\t2\t900\t3\t\t1.5\t0.25\t2\n",
        "~ links go from node to node, with capacity in vehicles\n1 2 900 3 1,5 0,25 2\n",
        "\033[31m~\tfrom\tto\tcapacity\tlength\tftime\tb\tpower\033[0m\n1 2 900 3 1.5 0.25 2\n",
        "1,2,900,3,1.5,0.25,2\n"
      })
  void spellingsOfOneLinkReadTheSame(String body) throws IOException {
    assertThat(read("a_net.tntp", TAGS + body).links()).containsExactly(LINK);
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2 -300 3 1.5 0.25 2|a_net.tntp:4: capacity is -300",
        "1 2 900 3 fast 0.25 2|a_net.tntp:4: free_flow_time is \"fast\"",
        "1 2.5 900 3 1.5 0.25 2|a_net.tntp:4: term_node is 2.5",
        "1 2 1,900 3 1.5 0.25 2|a_net.tntp:4: capacity is 1,900",
        "1 2 900|a_net.tntp:4: free_flow_time is missing",
        "~ nothing|ends after 0 links"
      })
  void badLinkIsLocated(String row, String message) {
    assertThatThrownBy(() -> read("a_net.tntp", TAGS + row + "\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void mmcfCountsMayShareALine() throws IOException {
    for (String counts : List.of("2\n1\n1\n", "2 1 1\n")) {
      assertThat(read("tiny", counts + "1 2 7 40\n1 2 5\n").links())
          .containsExactly(Link.standard(1, 2, 40, 7));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 1 1/1 3 7 40/1 2 5|tiny:2: the head is 3",
        "2 2 1/1 2 7 40/1 2 5|tiny:3: found 3 fields",
        "2 1 2/1 2 7 40/1 2 5|tiny:3: the file ends after 1 of the declared 2",
        "2 1 1/1 2 7 40/1 2 5/2 1 5|tiny:4: more rows"
      })
  void badMmcfIsLocated(String lines, String message) {
    assertThatThrownBy(() -> read("tiny", lines.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void numbersParseExactlyAsJavaDoes() throws IOException {
    Random random = new Random(8);
    List<String> numbers =
        Stream.generate(
                () ->
                    String.format(
                        Locale.ROOT,
                        "%." + random.nextInt(20) + "f",
                        1 + random.nextDouble() * Math.pow(10, random.nextInt(9))))
            .limit(20_000)
            .toList();
    String rows =
        numbers.stream().map(number -> "1 2 1 " + number + "\r\n").collect(Collectors.joining());
    List<Link> links = read("many", "2 " + numbers.size() + " 0\r\n" + rows).links();
    assertThat(links.stream().map(Link::capacity).toList())
        .isEqualTo(numbers.stream().map(Double::valueOf).toList());
  }
}
