package io.dualflow.solver.internal.qp;

import java.util.Arrays;

/**
 * Keeps the dual's Gram matrix, factor and linear part those of the {@link Box}'s piece, as
 * coordinates reach and leave their bounds.
 *
 * <p>Each such coordinate is a rank-one term. Their entries are gathered into a short dense block,
 * whose product with itself runs from the cache. Allocates nothing; one thread.
 */
final class PieceGram {
  private static final int BLOCK = 16 * Dense.PADDING;

  /** Rebuilds the Gram matrix once it carries the rounding of entries this much larger. */
  private static final double CANCELLATION = 100;

  /** Rounding also piles up, so each update counts as this much growth. */
  private static final double WEAR = 1.004;

  /** Reading scattered entries of a slope costs about this many times as much as streaming them. */
  private static final int GATHER_COST = 4;

  private final Cuts cuts;
  private final Box box;
  private final SimplexQp simplex;
  private final Dense dense;
  private final double[][] block;
  private final double[][] signedBlock;

  /** For each coordinate of the block: 1 if it was freed, -1 if fixed, and otherwise 0. */
  private final double[] signs;

  private final double[] heldChanges;
  private final double[] linearChanges;
  private final double[] productChanges;
  private final double[] scratch;
  private final int[] listed;

  /** Each slope's product with {@link Box#held}. */
  private final double[] heldProducts;

  /** The largest that each diagonal entry has been since it was computed, with its wear. */
  private final double[] peaks;

  PieceGram(Cuts cuts, Box box, SimplexQp simplex, Dense dense) {
    this.cuts = cuts;
    this.box = box;
    this.simplex = simplex;
    this.dense = dense;
    block = new double[cuts.slopes.length][BLOCK];
    signedBlock = new double[cuts.slopes.length][BLOCK];
    signs = new double[BLOCK];
    heldChanges = new double[BLOCK];
    linearChanges = new double[BLOCK];
    productChanges = new double[cuts.slopes.length];
    scratch = new double[cuts.dimension];
    listed = new int[cuts.dimension];
    heldProducts = new double[cuts.slopes.length];
    peaks = new double[cuts.slopes.length];
  }

  /** Starts with every coordinate free, which is the QP without bounds. */
  void freeAll() {
    box.freeAll();
    Arrays.fill(heldProducts, 0);
    Arrays.fill(peaks, 0);
  }

  /** The vector with its fixed coordinates set to 0; valid until the next call. */
  double[] freePart(double[] vector) {
    if (box.freeCount == cuts.dimension) {
      return vector;
    }
    box.freePart(vector, scratch);
    return scratch;
  }

  void cutAdded(int cut) {
    heldProducts[cut] =
        box.freeCount == cuts.dimension
            ? 0
            : dense.dot(cuts.slopes[cut], box.held, 0, cuts.dimension);
    peaks[cut] = 0;
  }

  void cutRemoved(int cut) {
    heldProducts[cut] = heldProducts[cuts.count];
    peaks[cut] = peaks[cuts.count];
  }

  /** Fixed coordinates move with their bounds, and are freed if those have gone. */
  void boundsChanged() {
    int wereFree = box.freeCount;
    int count = box.followBounds(listed);
    if (box.freeCount > wereFree) {
      rebuild();
    } else {
      computeHeldProducts(count);
    }
  }

  void loadLinearPart() {
    for (int cut = 0; cut < cuts.count; cut++) {
      simplex.linear[cut] =
          cuts.products[cut] - (cuts.offsets[cut] + heldProducts[cut]) / cuts.stepSize;
    }
  }

  /** Puts the listed coordinates on the sides that this aggregate's step gives them. */
  void enter(double[] aggregate, int[] coordinates, int count) {
    simplex.expectRankOneTerms(count);
    for (int cut = 0; cut < cuts.count; cut++) {
      peaks[cut] = Math.max(WEAR * peaks[cut], simplex.gram[cut][cut]);
    }
    for (int first = 0; first < count; first += BLOCK) {
      int length = Math.min(BLOCK, count - first);
      boolean heldMoved = false;
      for (int i = 0; i < length; i++) {
        int j = coordinates[first + i];
        double oldSide = box.sides[j];
        double oldHeld = box.held[j];
        box.place(j, box.sideOf(j, cuts.unboundedStep(aggregate, j)));
        signs[i] = Math.abs(oldSide) - Math.abs(box.sides[j]);
        heldChanges[i] = box.held[j] - oldHeld;
        linearChanges[i] = signs[i] * cuts.linearTerm[j];
        heldMoved |= heldChanges[i] != 0;
      }
      addTerms(coordinates, first, length);
      if (heldMoved) {
        addProducts(heldChanges, length, heldProducts);
      }
      if (cuts.hasLinearTerm) {
        addProducts(linearChanges, length, cuts.products);
      }
    }
    if (box.freeCount == 0 || hasCancelled()) {
      rebuild();
    }
  }

  private void addTerms(int[] coordinates, int first, int length) {
    int padded = gatherSlopes(coordinates, first, length);
    for (int cut = 0; cut < cuts.count; cut++) {
      double[] entries = block[cut];
      double[] signed = signedBlock[cut];
      for (int i = 0; i < padded; i++) {
        signed[i] = signs[i] * entries[i];
      }
    }
    dense.addSymmetricProduct(signedBlock, block, cuts.count, padded, simplex.gram);
    // Additions come first, so that the factor stays definite on the way.
    simplex.updateFactor(1, signs, block, length);
    simplex.updateFactor(-1, signs, block, length);
  }

  private void addProducts(double[] changes, int length, double[] products) {
    dense.multiply(block, cuts.count, changes, padded(length), productChanges);
    dense.addScaled(1, productChanges, products, 0, cuts.count);
  }

  private static int padded(int length) {
    return (length + Dense.PADDING - 1) / Dense.PADDING * Dense.PADDING;
  }

  /** Fills the block, and returns its length with the padding of zeros. */
  private int gatherSlopes(int[] coordinates, int first, int length) {
    int padded = padded(length);
    for (int cut = 0; cut < cuts.count; cut++) {
      gather(cuts.slopes[cut], coordinates, first, length, block[cut]);
      Arrays.fill(block[cut], length, padded, 0);
    }
    return padded;
  }

  private static void gather(
      double[] vector, int[] coordinates, int first, int length, double[] entries) {
    for (int i = 0; i < length; i++) {
      entries[i] = vector[coordinates[first + i]];
    }
  }

  private boolean hasCancelled() {
    double typical = simplex.typicalDiagonal();
    for (int cut = 0; cut < cuts.count; cut++) {
      double diagonal = simplex.gram[cut][cut];
      // A diagonal entry that rounding made negative must not reach the factorization.
      if (diagonal < 0 || peaks[cut] > CANCELLATION * (diagonal + typical)) {
        return true;
      }
    }
    return false;
  }

  private void rebuild() {
    int count = 0;
    for (int j = 0; j < cuts.dimension; j++) {
      listed[count] = j;
      count += box.isFree(j) ? 1 : 0;
    }
    for (int cut = 0; cut < cuts.count; cut++) {
      Arrays.fill(simplex.gram[cut], 0, cuts.count, 0);
      peaks[cut] = 0;
    }
    for (int first = 0; first < count; first += BLOCK) {
      int padded = gatherSlopes(listed, first, Math.min(BLOCK, count - first));
      dense.addSymmetricProduct(block, block, cuts.count, padded, simplex.gram);
    }
    simplex.gramChanged();
    if (cuts.hasLinearTerm) {
      dense.multiply(cuts.slopes, cuts.count, freePart(cuts.linearTerm), cuts.products);
    }
    computeHeldProducts(box.followBounds(listed));
  }

  /** Most fixed coordinates are held at 0, since the centre lies on their bound. */
  private void computeHeldProducts(int count) {
    if (count > cuts.dimension / GATHER_COST) {
      dense.multiply(cuts.slopes, cuts.count, box.held, heldProducts);
      return;
    }
    for (int cut = 0; cut < cuts.count; cut++) {
      double[] slope = cuts.slopes[cut];
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += slope[listed[i]] * box.held[listed[i]];
      }
      heldProducts[cut] = sum;
    }
  }
}
