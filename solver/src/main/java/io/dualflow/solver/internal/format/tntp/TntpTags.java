package io.dualflow.solver.internal.format.tntp;

import io.dualflow.solver.internal.format.text.Limits;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.Network;
import java.util.function.Consumer;

/**
 * Joins the tags of a network and of its trips. As in tap-b, the trips file's factors replace the
 * network's. The model only words the notices: it is applied when the problem is made.
 */
public record TntpTags(
    TntpMetadata net, TntpMetadata trips, FlowModel model, Consumer<String> notices) {
  private static final String MULTIPLIER = "DEMAND MULTIPLIER";
  private static final String ZONES = "NUMBER OF ZONES";

  public void applyTo(Network.Builder network) {
    double multiplier = trips.number(MULTIPLIER, Limits.MAGNITUDE, Double.NaN);
    if (multiplier == 0) {
      throw trips.error(MULTIPLIER, "positive");
    }
    if (!Double.isNaN(multiplier)) {
      network.demandScale(multiplier);
      tell(trips, MULTIPLIER, multiplier, fate("--demand-scale", model.setsDemandScale()));
    }
    network.weights(
        weight("TOLL FACTOR", "--toll-weight", model.setsTollWeight()),
        weight("DISTANCE FACTOR", "--distance-weight", model.setsDistanceWeight()));
    if (Math.abs(net.hint(ZONES) - trips.hint(ZONES)) > 0) {
      notices.accept(
          trips.file()
              + ": declares "
              + Numbers.brief(trips.hint(ZONES))
              + " zones, but the network declares "
              + Numbers.brief(net.hint(ZONES))
              + "; check that the two belong together");
    }
    net.noteUnused(notices);
    trips.noteUnused(notices);
  }

  private double weight(String tag, String option, boolean replaced) {
    double ofNet = net.number(tag, Limits.MAGNITUDE, 0);
    double ofTrips = trips.number(tag, Limits.MAGNITUDE, Double.NaN);
    boolean inTrips = !Double.isNaN(ofTrips);
    double weight = inTrips ? ofTrips : ofNet;
    if (model.cost().equalsIgnoreCase("kleinrock")) {
      if (weight > 0) {
        tell(inTrips ? trips : net, tag, weight, "is not applied to Kleinrock's delay");
      }
    } else if (inTrips || (replaced && weight > 0)) {
      String instead =
          ofNet > 0 && ofNet != weight ? "(the network's is " + Numbers.brief(ofNet) + ") " : "";
      tell(inTrips ? trips : net, tag, weight, instead + fate(option, replaced));
    }
    return weight;
  }

  private static String fate(String option, boolean replaced) {
    return replaced ? "is replaced by " + option : "is applied, unless " + option + " is given";
  }

  private void tell(TntpMetadata file, String tag, double value, String fate) {
    notices.accept(file.file() + ": <" + tag + "> " + Numbers.brief(value) + " " + fate);
  }
}
