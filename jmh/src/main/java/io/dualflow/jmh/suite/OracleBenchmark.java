package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.Copies;
import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.verify.Audit;
import io.dualflow.solver.internal.verify.NodeBalance;
import io.dualflow.solver.internal.verify.PlainSearch;
import io.dualflow.solver.problem.FlowProblem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Control;

/** One operation is one oracle call: all sources searched and loaded. */
public class OracleBenchmark extends Suite {
  @Param({Workloads.PLANAR, Workloads.GRID, Workloads.ROAD})
  public String instance;

  @Param("bpr")
  public String cost;

  @Param({"dijkstra", "l2que", "batch"})
  public String oracle;

  @Param("1")
  public int threads;

  private FlowProblem problem;
  private Copies<Oracle> routers;
  private double[][] lengths;
  private double[] flows;
  private double[] linkFlows;
  private double[] noErrors;
  private NodeBalance balance;
  private final Audit audit = new Audit();
  private double expected;
  private int turn;

  @Setup
  public void setUp() {
    problem = Workloads.problem(instance, cost);
    lengths = Workloads.lengths(problem);
    flows = new double[problem.graph().arcCount()];
    routers =
        new Copies<>(() -> Oracles.create(oracle, problem.graph(), problem.demand(), threads));
    expected = new PlainSearch(problem.graph()).total(problem.demand(), lengths[0]);
    FindingsLog.answer(expected, expected);
    linkFlows = new double[problem.network().links().size()];
    noErrors = new double[linkFlows.length];
    balance = new NodeBalance(problem, problem.demand(), "");
    routers.used().forEach(this::check);
  }

  /** Checks again at the end, when it is the compiled code that answers. */
  @TearDown
  public void tearDown() {
    routers.used().forEach(this::check);
    routers.all().forEach(Oracle::close);
  }

  private void check(Oracle router) {
    Certificates.requireClose(
        "the total length", router.route(lengths[0], flows), expected, expected);
    double paid = Dense.SCALAR.dot(lengths[0], flows, 0, flows.length);
    Certificates.requireClose("the length of the flows", paid, expected, expected);
    for (int arc = 0; arc < flows.length; arc++) {
      linkFlows[problem.linkOf(arc)] = flows[arc];
    }
    balance.check(linkFlows, noErrors, audit);
    Certificates.require(audit);
  }

  @Benchmark
  public double route(Control iteration) {
    turn = (turn + 1) % Workloads.LENGTH_SETS;
    return routers.during(iteration).route(lengths[turn], flows);
  }
}
