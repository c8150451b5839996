package io.dualflow.solver.internal.paths;

/** The flow on each arc, with the model's price and slope there. */
final class ArcState {
  final double[] flows;
  final double[] prices;
  final double[] slopes;

  ArcState(int arcCount) {
    flows = new double[arcCount];
    prices = new double[arcCount];
    slopes = new double[arcCount];
  }

  void reprice(PriceModel model) {
    for (int arc = 0; arc < flows.length; arc++) {
      model.price(arc, flows[arc], prices, slopes);
    }
  }
}
