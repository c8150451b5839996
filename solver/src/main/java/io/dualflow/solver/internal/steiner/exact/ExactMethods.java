package io.dualflow.solver.internal.steiner.exact;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.steiner.state.Addition;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.internal.steiner.state.SteinerSettings;
import io.dualflow.solver.internal.steiner.state.Tree;
import io.dualflow.solver.method.Phase;
import java.util.ArrayList;
import java.util.List;

/**
 * Tries the methods that solve a graph outright, within a share of the search's own work. A method
 * that fails waits until it can spend four times as much, or the graph is much smaller. Allocates;
 * one thread.
 */
public final class ExactMethods {
  /** Before the search has done anything. A decomposition shows beforehand whether it is enough. */
  private static final long FIRST_CREDIT_FOR_TREEWIDTH = 400_000_000;

  private static final long FIRST_CREDIT_FOR_FEW_TERMINALS = 60_000_000;

  private static final long LEAST_ATTEMPT = 2_000_000;
  private static final int ESCALATION = 4;

  private final SteinerRun run;
  private final StopSignal stop;
  private final List<Account> accounts = new ArrayList<>();

  /** One method, with the work that it has left and its last failure. */
  private final class Account {
    final Phase phase;
    long credit;
    double failedWith;
    int failedEdges = 1;

    Account(Phase phase, long credit) {
      this.credit = credit;
      this.phase = phase;
    }

    boolean tryInTurn(SteinerGraph graph) {
      double shrunk = Math.min(1, (double) graph.edgeCount() / failedEdges);
      if (credit < Math.max(LEAST_ATTEMPT, ESCALATION * failedWith * Math.pow(shrunk, 6))) {
        return false;
      }
      Budget budget = new Budget(credit, stop);
      boolean solved = attempt(phase, graph, budget);
      if (!solved) {
        // More work is no use where memory ran out, but a slightly smaller graph may be.
        failedWith =
            budget.isOutOfMemory()
                ? (double) credit * ESCALATION
                : Math.max((double) budget.used(), credit / 3.0);
        failedEdges = graph.edgeCount();
      }
      credit -= budget.used();
      return solved;
    }
  }

  public ExactMethods(SteinerRun run, SteinerSettings settings) {
    this.run = run;
    stop = SolveContext.of(run).stop();
    if (settings.has(Addition.FEW_TERMINALS)) {
      accounts.add(new Account(Phase.FEW_TERMINALS, FIRST_CREDIT_FOR_FEW_TERMINALS));
    }
    if (settings.has(Addition.TREEWIDTH)) {
      accounts.add(new Account(Phase.TREEWIDTH, FIRST_CREDIT_FOR_TREEWIDTH));
    }
  }

  /** Gives each method half as much work as the search has just done. */
  public void earn(long work) {
    for (int i = 0; i < accounts.size(); i++) {
      accounts.get(i).credit += work / 2;
    }
  }

  /** Says whether the run's tree is now at least as good as any in this connected graph. */
  public boolean settle(SteinerGraph graph) {
    return accounts.stream().anyMatch(account -> account.tryInTurn(graph));
  }

  /** The same, on the caller's account. */
  public boolean settleWithin(SteinerGraph graph, long work) {
    return accounts.stream()
        .anyMatch(account -> attempt(account.phase, graph, new Budget(work, stop)));
  }

  private boolean attempt(Phase method, SteinerGraph graph, Budget budget) {
    if (method == Phase.FEW_TERMINALS && graph.terminals.length > DijkstraSteiner.MOST_TERMINALS) {
      return false;
    }
    run.enter(method);
    double most = run.cutoff() - graph.fixedCost;
    Tree tree =
        method == Phase.TREEWIDTH
            ? NarrowGraphs.solve(graph, run.suggestedRanks(graph), most, budget)
            : DijkstraSteiner.solve(graph, most, budget, stop);
    if (tree != null) {
      run.offerTree(graph, tree);
    }
    run.clock().leave();
    return tree != null;
  }
}
