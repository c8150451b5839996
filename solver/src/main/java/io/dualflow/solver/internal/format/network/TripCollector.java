package io.dualflow.solver.internal.format.network;

import io.dualflow.solver.internal.format.text.Limits;
import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.Network;
import java.util.function.Consumer;

/** Passes trips to a network, leaves out those that need no path, and says so once. */
public final class TripCollector {
  private final Lines lines;
  private final Network.Builder network;
  private int count;
  private double total;
  private double intrazonal;

  public TripCollector(Lines lines, Network.Builder network) {
    this.lines = lines;
    this.network = network;
  }

  public void add(long origin, long destination, double amount) {
    total += amount;
    if (origin == destination) {
      intrazonal += amount;
    } else if (amount > 0) {
      if (++count > Limits.COMMODITIES) {
        throw lines.error("the trips are past the limit of " + Limits.COMMODITIES + " commodities");
      }
      network.trip(origin, destination, amount);
    }
  }

  /** The sum of all trips in the file, those left out included. */
  public double total() {
    return total;
  }

  public void finish(Consumer<String> notices) {
    if (intrazonal > 0) {
      notices.accept(
          lines.file()
              + ": "
              + Numbers.brief(intrazonal)
              + " intrazonal trips use no link and are left out");
    }
  }
}
