package io.dualflow.solver.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks small enough to solve in closed form. A slash in a file's text ends a line. */
class FlowVerifierTest {
  private static final String HEADER = "from,to,flow/";
  private static final String BEST = HEADER + "2,3,3/2,4,1/4,3,1/";
  private static final String PATHS = "class,origin,destination,flow,links/";

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();
  private final Verifier verifier = new Verifier(notices::add);

  /** The time is {@code time + flow} if the capacity equals the time. */
  private static Link link(int from, int to, double capacity, double time) {
    return new Link(from, to, capacity, 1, time, 1, 1, 0);
  }

  /**
   * Two routes whose times are 1 + x and 3 + x share 4 trips as 3 to 1, for a Beckmann sum of 11. A
   * third leads through a zone, and a fourth is closed.
   */
  private static Network.Builder twoRoutes() {
    return new Network.Builder("two routes")
        .firstThroughNode(2)
        .link(link(2, 3, 1, 1))
        .link(link(2, 4, 3, 3))
        .link(link(4, 3, 9, 0))
        .link(link(2, 1, 9, 0))
        .link(link(1, 3, 9, 0))
        .link(link(3, 2, 1, Double.POSITIVE_INFINITY))
        .trip(2, 3, 4);
  }

  private static FlowProblem problem(Network.Builder network, String cost) {
    return new FlowProblem(network.build(), FlowModel.defaults().withCost(cost));
  }

  private @Nullable Path write(String name, @Nullable String lines) throws IOException {
    return lines == null ? null : Files.writeString(folder.resolve(name), lines.replace('/', '\n'));
  }

  private Verification check(FlowProblem problem, @Nullable String flows, @Nullable String paths)
      throws IOException {
    return verifier.checkFiles(problem, write("flows", flows), write("paths", paths));
  }

  private static void assertBounds(Verification found, double lower, double upper) {
    assertThat(found.failures()).isEmpty();
    assertThat(found.lower()).isCloseTo(lower, within(1e-9));
    assertThat(found.upper()).isCloseTo(upper, within(1e-9));
  }

  private static void assertFails(Verification found, String message) {
    assertThat(found.isFeasible()).isFalse();
    assertThat(found.upper()).isInfinite();
    assertThat(String.join("\n", found.failures())).contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BEST,
        "From \tTo \tVolume \tCost /2 \t3 \t3 \t4 /2 \t4 \t1 \t4 /4 \t3 \t1 \t0 ",
        "<NUMBER OF LINKS> 6/<END OF METADATA>/~ \tTail \tHead \t: \tVolume \tCost \t;/\t2 \t3 \t: "
            + "\t3 \t4 \t;/\t2 \t4 \t: \t1 \t4 \t;/\t4 \t3 \t: \t1 \t0 \t;",
        "Results of run 7//Init node Term node Flow (veh)/4 3 1/2 3 3/2 4 1",
        ",link_flow,\"To Node\",\"From Node\",name/0,1.0,3.0,4.0,\"a, b\"/1,3e0,3,2,/2,1,4,2,c",
        "\tu\tv\tnote\tx/0\t2\t3\t\t3/1\t2\t4\ta b\t1/2\t4\t3\t\t1",
        "a;b;volume;cost/2;3;3,0;4,0/2;4;1,0;/4;3;1,0;NA",
        "(2,3) 3.000000 /0 /(2,4) 1.000000 /0 /(4,3) 1.000000 /0 ",
        "2 3 3,0/2 4 1,0/4 3 1,0",
        "link_id,flow/3,1/1,3/2,1",
        "3/1/1/0/0/0",
        BEST + "9,9,0/2,1,-1e-14"
      })
  void otherProgramsFlowsMeanTheSame(String flows) throws IOException {
    Verification found = check(problem(twoRoutes(), "bpr"), flows, null);
    assertBounds(found, 11, 11);
    assertThat(found.relativeGap()).isZero();
    assertThat(found.remarks()).anyMatch(remark -> remark.contains("link totals cannot show"));
  }

  /**
   * All on the first route: times 5 and 3, so 12 - 4 * (5 - 3) from the flows, and 11 from 4 and 4.
   */
  @Test
  void betterOfTheTwoLowerBoundsCounts() throws IOException {
    FlowProblem problem = problem(twoRoutes(), "bpr");
    Verification found = check(problem, HEADER + "2,3,4", null);
    assertBounds(found, 4, 12);
    assertThat(found.gap()).isCloseTo(2, within(1e-12));
    assertThat(found.relativeGap()).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(notices).singleElement().asString().contains("5 link(s) have no row");
    assertBounds(check(problem, "from,to,flow,price/2,3,4,4/2,4,0,4", null), 11, 12);
    assertBounds(check(problem, "from,to,flow,price/2,3,4,-7/2,4,0,1e99/4,3,0,50", null), 4, 12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bpr|2,3,3/2,4,1/4,3,2|node 4 has a surplus of -1",
        "bpr|2,3,3.02/2,4,1/4,3,1|if link 2 -> 3 (number 1) carried 3 and not 3.02",
        "bpr|2,3,5/2,4,-1/4,3,-1|link 2 -> 4 (number 2) has the negative flow -1",
        "bpr|2,1,4/1,3,4|node 1 is a zone",
        "bpr|2,3,4/3,2,1|link 3 -> 2 (number 6) is closed",
        "bpr|2,3,4/3,4,1|flows:3: the network has no link 3 -> 4",
        "bpr|2,3,4/2,3,4|flows:3: link 2 -> 3 has a row already",
        "kleinrock|2,3,1/2,4,3/4,3,3|link 2 -> 3 (number 1) carries 1, and must stay below",
        "linear|2,3,3/2,4,1/4,3,1|link 2 -> 3 (number 1) carries 3, which is 2 over"
      })
  void failedCheckNamesItsNodeOrLink(String cost, String rows, String message) throws IOException {
    assertFails(check(problem(twoRoutes(), cost), HEADER + rows, null), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2,3,3,1|commodity 2 -> 3 has a demand of 4, but its paths carry 3",
        "1,2,3,4,1|link 2 -> 3 (number 1) carries 3, but its paths add up to 4",
        "1,2,3,3,1/1,2,3,1,3 2|paths:3: the path of commodity 2 -> 3 is at node 2, and cannot",
        "1,2,3,3,1/1,2,3,1,2|ends at node 4",
        "1,2,3,4,4 5|passes through node 1",
        "1,2,3,4,1 6 1|link 3 -> 2 (number 6), which is closed",
        "1,2,3,4,7|uses link number 7, which the network lacks",
        "1,2,3,5,1/1,2,3,-1,2 3|has the negative flow -1",
        "1,2,3,3,1/1,2,4,1,2/1,4,3,1,3|commodity 2 -> 4 carries 1, but there is no such demand",
        "2,2,3,4,1|is of class 2"
      })
  void failedPathNamesItsCommodity(String rows, String message) throws IOException {
    assertFails(check(problem(twoRoutes(), "bpr"), BEST, PATHS + rows), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PATHS + "1,2,3,3,1/1,2,3,1,2 3",
        "origin destination flow links/2 3 1 2 3/2 3 3 1",
        "nodes,volume,o_zone_id,d_zone_id/2;3,3,2,3/\"[2, 4, 3]\",1,2,3"
      })
  void pathsAloneAreAWholeAnswer(String paths) throws IOException {
    Verification found = check(problem(twoRoutes(), "bpr"), null, paths);
    assertBounds(found, 11, 11);
    assertThat(found.remarks()).noneMatch(remark -> remark.contains("link totals"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|found no flows",
        HEADER + "2,3,NaN|flows:2: the flow is \"NaN\"",
        HEADER + "2,3|flows:2: the flow is missing",
        HEADER + "2,3,1,234|flows:2: found 4 fields",
        "from,to,length/2,3,4|flows:1: the header must name",
        "3/1|has 2 flows for 6 links",
        "from,to,flow,flow_1,flow_2/2,3,4,2,2|flows of 2 vehicle class(es)",
        PATHS + "1,2,3,4,1|this is a paths file",
        "VALUE 3/1 2|this is a Steiner tree",
        "<NUMBER OF LINKS> 1/2 3 1 1 1 1 1|this is a network file"
      })
  void unreadableFileIsBadInput(String flows, String message) {
    assertThatThrownBy(() -> check(problem(twoRoutes(), "bpr"), flows, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + "1,2,1/1,2,3/1,2,0",
        HEADER + "1,2,3/1,2,1",
        "id,from,to,flow/1,1,2,3/0,1,2,1"
      })
  void rowsFindTheirParallelLinks(String flows) throws IOException {
    Network.Builder network =
        new Network.Builder("parallel")
            .link(link(1, 2, 3, 3))
            .link(link(1, 2, 1, 1))
            .link(link(1, 2, 9, 9))
            .trip(1, 2, 4);
    assertBounds(check(problem(network, "bpr"), flows, null), 11, 11);
    assertThat(check(problem(network, "bpr"), HEADER + "1,2,3/1,2,1/1,2,0", null).upper())
        .isEqualTo(15);
  }

  /** Each flow balances at every node, but takes 1's demand to 4 and 3's to 2. */
  @Test
  void swappedDestinationsAreCaughtByReachOrByCost() {
    Network.Builder network = new Network.Builder("swap").trip(1, 2, 1).trip(3, 4, 1);
    network
        .link(link(1, 2, 9, 9))
        .link(link(3, 4, 9, 9))
        .link(link(1, 4, 1, 1))
        .link(link(3, 2, 1, 1));
    FlowProblem problem = problem(network, "bpr");
    assertFails(
        verifier.checkFlows(problem, List.of(new double[] {0, 0, 1, 1}), null),
        "commodity 1 -> 2 has no path along");
    assertFails(
        verifier.checkFlows(problem, List.of(new double[] {0.5, 0.5, 0.5, 0.5}), null),
        "cannot carry every commodity");
  }

  @Test
  void oppositeTripsDoNotCancel() {
    Network.Builder network = new Network.Builder("there and back").trip(1, 2, 5).trip(2, 1, 5);
    network.link(link(1, 2, 1, 0)).link(link(2, 1, 1, 0));
    assertFails(
        verifier.checkFlows(problem(network, "bpr"), List.of(new double[] {2, 2}), null),
        "node 1 sends out 2, but 5 trips");
  }

  /** One unit fits the route that costs 1, and three take that which costs 3. */
  @Test
  void pricesProveALinearOptimumOrThatNothingFits() throws IOException {
    FlowProblem problem = problem(twoRoutes(), "linear");
    assertBounds(check(problem, HEADER + "2,3,1/2,4,3/4,3,3", null), 4, 10);
    assertBounds(check(problem, "from,to,flow,price/2,3,1,3/2,4,3,3/4,3,3,0", null), 10, 10);
    assertBounds(check(problem, "from,to,flow,dual/2,3,1,-2/2,4,3,0/4,3,3,0", null), 10, 10);
    String proof = "from,to,flow,price/2,3,0,2/2,4,0,4";
    assertThat(check(problem, proof, null).provesInfeasible()).isFalse();
    assertThat(
            check(
                    problem(twoRoutes(), "kleinrock"),
                    "from,to,flow,price/2,3,0,1e13/2,4,0,1e13",
                    null)
                .provesInfeasible())
        .isTrue();
    Verification overloaded = check(problem(twoRoutes().trip(2, 3, 1), "linear"), proof, null);
    assertThat(overloaded.provesInfeasible()).isTrue();
    assertFails(overloaded, "at least 1.25 times its capacity");
    assertFails(
        check(problem(twoRoutes().trip(3, 2, 1), "bpr"), BEST, null),
        "commodity 3 -> 2 has no path in the network");
  }

  /** The second class pays 1 for each link, and so takes the direct one: 11 + 2. */
  @Test
  void eachClassMustBalanceAndPaysItsOwnWeights() throws IOException {
    Network.Builder network = twoRoutes().demandScale(0.5).nextClass().weights(0, 1).trip(2, 3, 2);
    FlowProblem problem = problem(network, "bpr");
    String header = "from,to,flow,flow_1,flow_2/";
    String paths = PATHS + "1,2,3,1,1/1,2,3,1,2 3/2,2,3,2,1";
    assertBounds(check(problem, header + "2,3,3,1,2/2,4,1,1,0/4,3,1,1,0", paths), 13, 13);
    assertBounds(check(problem, BEST, paths), 13, 13);
    assertBounds(check(problem, BEST, null), 13, 16);
    assertFails(check(problem, header + "2,3,3,2,1/2,4,1,1,0/4,3,1,1,0", null), "class 2: node 2");
    assertFails(
        check(problem, header + "2,3,4,1,2/2,4,1,1,0/4,3,1,1,0", null), "its classes add up to 3");
    assertFails(
        check(problem, header + "2,3,3,2,1/2,4,1,0,1/4,3,1,0,1", paths), "class 1: link 2 -> 3");
  }

  /** The first link is full in every routing, and the optimum is 7 + 5.7. */
  @Test
  void hugePriceOnAFullLinkProvesNoMoreThanTheOptimum() {
    Network.Builder network = new Network.Builder("full").trip(1, 2, 1.3).trip(1, 3, 5.7);
    network.link(link(1, 2, 7, 1)).link(link(2, 3, 9, 1)).link(link(2, 3, 9, 50));
    FlowProblem problem = problem(network, "linear");
    for (double price = 1e9; price < 1e30; price *= 1.7) {
      Verification found =
          verifier.checkFlows(
              problem, List.of(new double[] {7, 0, 5.7}), new double[] {price, 1, 50});
      assertBounds(found, 12.7, 292);
    }
  }

  /** 3.9992 and twice 0.0004, to three decimals. Zeros among whole numbers excuse nothing. */
  @Test
  void pathsThatWereRoundedToZeroCount() throws IOException {
    FlowProblem problem = problem(twoRoutes(), "bpr");
    String rounded = PATHS + "1,2,3,3.999,1" + "/1,2,3,0.000,2 3".repeat(2);
    assertThat(check(problem, HEADER + "2,3,3.9992/2,4,0.0008/4,3,0.0008", rounded).failures())
        .isEmpty();
    assertFails(
        check(problem, null, PATHS + "1,2,3,3,1" + "/1,2,3,0,2 3".repeat(1000)), "paths carry 3");
  }

  @Test
  void largeFlowAmongSmallOnesMayHaveFourDigits() throws IOException {
    Network.Builder network = new Network.Builder("skewed").link(link(1, 2, 1, 1));
    network.trip(1, 2, 1365.6);
    StringBuilder small = new StringBuilder();
    for (int node = 3; node < 13; node++) {
      network.link(link(1, node, 1, 1)).trip(1, node, 1);
      small.append("/1,").append(node).append(",1.000e+00");
    }
    FlowProblem problem = problem(network, "bpr");
    assertThat(check(problem, HEADER + "1,2,1.366e+03" + small, null).failures()).isEmpty();
    assertFails(check(problem, HEADER + "1,2,1.367e+03" + small, null), "node 2");
  }

  @Test
  void pathsShowWhichParallelLinkARowMeans() throws IOException {
    Network.Builder network = new Network.Builder("parallel").trip(1, 2, 4);
    network.link(link(1, 2, 1, 1)).link(link(1, 2, 1, 1)).link(link(1, 2, 3, 3));
    FlowProblem problem = problem(network, "bpr");
    String flows = HEADER + "1,2,3/1,2,1";
    assertThat(check(problem, flows, PATHS + "1,1,2,1,2/1,1,2,3,3").upper()).isEqualTo(15);
    assertFails(check(problem, flows, PATHS + "1,1,2,2,2/1,1,2,2,3"), "its paths add up to 2");
  }

  @Test
  void refusalOfShortNumbersNamesTheToleranceThatTheyShow() throws IOException {
    FlowProblem problem = problem(twoRoutes(), "bpr");
    Path flows = write("flows", HEADER + "2,3,2.67/2,4,1.34/4,3,1.34");
    assertFails(verifier.checkFiles(problem, flows, null), "node 2");
    assertThat(notices).anyMatch(notice -> notice.contains("give --tolerance 5e-3"));
    assertThat(verifier.withTolerance(0.005).checkFiles(problem, flows, null).failures()).isEmpty();
  }

  @Test
  void gapThatOnlyRoundingClosesIsCalledSo() throws IOException {
    FlowProblem problem = problem(twoRoutes(), "bpr");
    assertThat(check(problem, HEADER + "2,3,2.999/2,4,1.000/4,3,1.000", null).remarks())
        .anyMatch(remark -> remark.contains("the gap of 0 holds only"));
    assertThat(check(problem, BEST, null).remarks()).noneMatch(remark -> remark.contains("gap"));
  }

  @Test
  void toleranceReplacesWhatTheDigitsShow() throws IOException {
    FlowProblem problem = problem(twoRoutes(), "bpr");
    Path flows = write("flows", HEADER + "2,3,2.667/2,4,1.334/4,3,1.333");
    assertThat(verifier.checkFiles(problem, flows, null).remarks())
        .anyMatch(remark -> remark.contains("up to 0.00050"));
    assertFails(verifier.withTolerance(0).checkFiles(problem, flows, null), "node 2");
  }
}
