package io.dualflow.solver.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Link;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tags, column names and file names are read as their authors meant them. */
class TntpMeaningTest {
  private static final String ROW = "1 2 900 3 1.5 0.25 2 60 7 1\n";
  private static final String TRIPS = "Origin 1\n2 : 10;\n";
  private static final Link LINK = new Link(1, 2, 900, 3, 1.5, 0.25, 2, 7);

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private FlowProblem read(Path net, FlowModel model) {
    notices.clear();
    return (FlowProblem) Instances.problem(net.toString(), null, null, model, notices::add);
  }

  private FlowProblem read(String net, String trips, FlowModel model) throws IOException {
    write("a_trips.tntp", trips);
    return read(write("a_net.tntp", net), model);
  }

  private List<Link> links(String net) throws IOException {
    return read("<END OF METADATA>\n" + net, TRIPS, FlowModel.defaults()).network().links();
  }

  @Test
  void tripsTagsBeatTheNetworksAndOptionsBeatBoth() throws IOException {
    String net = "<TOLL FACTOR> 5\n<DISTANCE FACTOR> 100\n" + ROW;
    String trips = "<DEMAND MULTIPLIER> 0.5\n<TOLL FACTOR> 2\n<DISTANCE FACTOR> 10\n" + TRIPS;
    FlowProblem tagged = read(net, trips, FlowModel.defaults());
    assertThat(tagged.demand().amount(0)).isEqualTo(5);
    assertThat(tagged.costs().minimumPrice(0)).isEqualTo(1.5 + 2 * 7 + 10 * 3);
    assertThat(notices).hasSize(3).allMatch(notice -> notice.contains("is applied"));

    FlowModel neutral =
        FlowModel.defaults().withDemandScale(1).withTollWeight(0).withDistanceWeight(0);
    FlowProblem replaced = read(net, trips, neutral);
    assertThat(replaced.demand().amount(0)).isEqualTo(10);
    assertThat(replaced.costs().minimumPrice(0)).isEqualTo(1.5);
    assertThat(notices).hasSize(3).allMatch(notice -> notice.contains("is replaced by --"));

    read(net, TRIPS, FlowModel.defaults().withCost("kleinrock"));
    assertThat(notices).hasSize(2).allMatch(notice -> notice.contains("is not applied"));
  }

  @Test
  void onlyTagsThatMightMatterGetANotice() throws IOException {
    read("<SCENARIO> base\n<CAPACITY FACTOR> 2\n" + ROW, "<PCE> 2\n" + TRIPS, FlowModel.defaults());
    assertThat(notices)
        .satisfiesExactly(
            net -> assertThat(net).endsWith("not applied: <CAPACITY FACTOR>"),
            trips -> assertThat(trips).endsWith("not applied: <PCE>"));
  }

  @Test
  void columnsAreKnownInAnyOrderAndSpelling() throws IOException {
    String[][] columns = {
      {"1", "init_node", "From Node", "from_node_id", "Tail", "node_from"},
      {"2", "term_node", "To Node", "to_node_id", "Head", "node_to"},
      {
        "900", "Capacity (veh/h)", "capacity_vph", "Link Capacity", "hourly_capacity", "CapacityVph"
      },
      {"3", "length_km", "Length [ft]", "LinkLength", "lengthkm", "Length miles"},
      {
        "1.5",
        "free_flow_time_min",
        "Free Flow Time (min)",
        "fftt(min)",
        "FreeFlowTimeSec",
        "ff_time"
      },
      {"0.25", "B", "alpha", "BPR_alpha", "b_coeff", "vdf_alpha"},
      {"2", "Power", "beta", "bpr_power", "power_param", "vdf_beta"},
      {"60", "speed", "Speed limit (mph)", "free_flow_speed_kmh", "free_flow (km/h)", "u_f (mph)"},
      {"7", "toll", "Toll (cents)", "toll_usd", "link_toll", "toll_amount"}
    };
    Random random = new Random(12);
    List<String[]> order = new ArrayList<>(List.of(columns));
    for (int trial = 0; trial < 300; trial++) {
      Collections.shuffle(order, random);
      String delimiter = List.of("\t", ",", " ", "   ").get(trial % 4);
      String header =
          order.stream().map(c -> c[1 + random.nextInt(5)]).collect(Collectors.joining(delimiter));
      String row = order.stream().map(c -> c[0]).collect(Collectors.joining(delimiter));
      assertThat(links("~ " + header + "\n" + row + "\n")).as(header).containsExactly(LINK);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "speed",
        "u_f (mph)",
        "free_flow (km/h)",
        "freeflow_mph",
        "Free Flow Speed",
        "v [m/s]",
        "maxspeed",
        "freeflowspeedkmh",
        "FFSPEEDMPH",
        "free_flow_vel",
        "free flow vel",
        "free_flow_v",
        "vitesse",
        "Geschwindigkeit"
      })
  void speedIsNeverATime(String name) {
    for (String delimiter : List.of("\t", " ")) {
      String header = String.join(delimiter, "~ from", "to", "capacity", "length", name, "k_j\n");
      assertThatThrownBy(() -> links(header + "1 2 900 3 60 200\n"))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("a_net.tntp:2: the header has no column for free_flow_time");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "from,to,capacity,length,time,b,power,lanes|1,2,9,3,1,1,2,4|not applied: \"lanes\"",
        "from,to,capacity,length,time,b,power,time_am|1,2,9,3,1,1,2,4|not applied: \"time_am\"",
        "from,to,capacity,length,cost,b,power|1,2,9,3,1,1,2|\"cost\" as free_flow_time",
        "no header|1 2 9 3 1 1 2 0 0 1 5|1 without a name"
      })
  void doubtfulColumnGetsOneNotice(String header, String row, String notice) throws IOException {
    assertThat(links("~ " + header + "\n" + row + "\n"))
        .containsExactly(new Link(1, 2, 9, 3, 1, 1, 2, 0));
    assertThat(notices).singleElement().asString().contains(notice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",from,to,capacity,time,b,power@0,1,2,9,5,1,2",
        ",,from,to,capacity,time,b,power@0,7,1,2,9,5,1,2",
        ";from;to;capacity;time;b;power@0;1;2;9;5;1;2",
        "\tfrom\tto\tcapacity\ttime\tb\tpower@0\t1\t2\t9\t5\t1\t2",
        ",from,to,capacity,length,time,b,power@0,1,2,9,,5,1,2",
        ",from,to,capacity,time,b,power,toll@0,1,2,9,5,1,2,",
        "'','from','to','capacity','time','b','power'@'7',1,2,9,5,1,2",
        "'from' 'to' 'capacity' 'time' 'b' 'power'@'7' 1 2 9 5 1 2",
        "from to capacity time b power@1 1 2 9 5 1 2",
        "from,to,,capacity,time,b,power@1,2,77,9,5,1,2",
        "~\tfrom\t\tto\tcapacity\ttime\tb\tpower\t;@\t1\t2\t\t9\t5\t1\t2\t;",
        "~\tfrom\tto\tcapacity\ttime\tb\tpower\t;@1\t2\t9\t5\t1\t2\t77\t;",
        "\tfrom\tto\tcapacity\ttime\tb\tpower@\t1\t2\t9\t5\t1\t2\t77"
      })
  void blankCellIsAColumnOrPaddingAsTheRowsShow(String table) throws IOException {
    assertThat(links(table.replace('@', '\n').replace('\'', '"') + "\n"))
        .containsExactly(new Link(1, 2, 9, 0, 5, 1, 2, 0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "capacity in veh/h, length in km, time in min",
        "length in miles, time in minutes, capacity in vph",
        "capacity: veh/h; length: km; free flow time: min; toll: cents",
        "Units: length km, time min, capacity veh/h, toll cents",
        "length (km) capacity (veh/h) time (min)",
        "Our town, spring survey, length in km, time in min, capacity in vph"
      })
  void commentOnUnitsIsNoHeader(String text) throws IOException {
    String comment = "~ " + text + "\n";
    String header = "~ from to length capacity time b power toll\n";
    String row = "1 2 3 900 1.5 0.25 2 7\n";
    assertThat(links(comment + ROW)).containsExactly(LINK);
    assertThat(links(comment + header + row)).containsExactly(LINK);
    assertThat(links(header + comment + row)).containsExactly(LINK);
    assertThat(notices).isEmpty();
  }

  @Test
  void headerWithUnknownEndsIsNoComment() {
    assertThatThrownBy(() -> links("~ u, v, length, capacity, time\n1 2 3 900 1.5\n"))
        .hasMessageContaining("no column for init_node");
  }

  @ParameterizedTest
  @CsvSource({"B factor,Power", "b value,power value", "VDF_alpha1,VDF_beta1", "b1,power1"})
  void bAndPowerAreKnownBesideAWordOrANumber(String b, String power) throws IOException {
    for (String delimiter : List.of("\t", ",", " ")) {
      String header = String.join(delimiter, "~ from", "to", "time", "capacity", power, b);
      assertThat(links(header + "\n1 2 5 9 2 1\n"))
          .as(header)
          .containsExactly(new Link(1, 2, 9, 0, 5, 1, 2, 0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0\t3\t0.0", "0\t3\t", "\t3\t", "0\t3\tNULL"})
  void linkWithNoCapacityAndNoTimeIsClosed(String cells) throws IOException {
    String row = "1\t2\t" + cells + "\t0.15\t4\t0\t0\t1\n";
    for (String delimiter : List.of("\t", ";", ",")) {
      assertThat(links(ROW + row.replace("\t", delimiter)))
          .extracting(Link::isClosed)
          .containsExactly(false, true);
      assertThat(notices).singleElement().asString().contains("closed");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "City_network_2016_01.tntp, City_trips_2016_01.tntp, City_trips_2020_01.tntp",
    "City_net.tntp, City_trips_am.tntp, City2_trips.tntp",
    "City_net.txt, city_trips.txt, City_trips2.txt",
    "CityNet.txt, CityTrips.txt, CityNode.txt",
    "net_city.tntp, trips_city.tntp, trips_town.tntp",
    "city.net.tntp, city.trp.tntp, city.nod.tntp",
    "Barnet_net.tntp, Barnet_od.tntp, Bartrips_net.tntp",
    "city_net_closed.tntp, city_trips.tntp, city_flow.tntp"
  })
  void tripsFileIsFound(String net, String trips, String decoy) throws IOException {
    write(trips, TRIPS);
    write(decoy, "Origin 1\n2 : 99;\n");
    assertThat(read(write(net, ROW), FlowModel.defaults()).demand().amount(0)).isEqualTo(10);
  }

  @Test
  void severalClassesAreNotChosenAmong() throws IOException {
    write("a_trips1.tntp", TRIPS);
    write("a_trips2.tntp", TRIPS);
    Path net = write("a_net.tntp", ROW);
    assertThatThrownBy(() -> read(net, FlowModel.defaults()))
        .hasMessageContainingAll("a_trips1.tntp", "a_trips2.tntp", "--trips");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "node X Y ;@1 5 6 ;|node file",
        "1 30 74@2 31 75@3 32 76|node file",
        "From To Volume Cost@1 2 44.5 6.1|flow file",
        "<NETWORK FILE> a_net.txt@<TRIPS FILE> a_trips.txt|tap-b's parameter file",
        "[@{@\"jmhVersion\" : \"1.37\",@\"threads\" : 1,|JMH result",
        "Benchmark (size) Mode Cnt Score Error Units@B.run 8 avgt 5 1.0 0.1 us/op|JMH's text",
        "Benchmark,Mode,Threads,Samples,Score@B.run,avgt,1,5,1.0|JMH's CSV"
      })
  void wrongKindOfFileIsCalledWhatItIs(String lines, String kind) throws IOException {
    Path wrong = write("wrong", lines.replace('@', '\n'));
    Path net = write("a_net.tntp", ROW);
    assertThatThrownBy(() -> read(wrong, FlowModel.defaults()))
        .hasMessageContainingAll(kind, "; name ");
    assertThatThrownBy(() -> NetworkFiles.read(net, wrong, notices::add))
        .hasMessageContainingAll(kind, "--trips");
  }
}
