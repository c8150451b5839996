package io.dualflow.solver.internal.qp;

import org.jspecify.annotations.Nullable;

/**
 * Minimizes {@code w'Gw / 2 + q'w} over weights that are non-negative and sum to 1, by an
 * active-set method that starts from its last answer. This is the dual of the proximal QP.
 *
 * <p>As in Kiwiel's method, the factor is that of {@code G + shift} over the active cuts. On the
 * simplex the shift changes nothing, and it makes the matrix definite exactly when the active cuts
 * are affinely independent, which they are kept.
 *
 * <p>While the answer is too small for the Gram matrix to resolve, the same steps run in
 * <em>precise</em> mode, with the gradient and the factor from a {@link Residual}. Allocates
 * nothing; one thread.
 */
final class SimplexQp {
  /** A squared pivot below this fraction of its diagonal entry is rounding noise. */
  private static final double DEPENDENT = 1e-13;

  private static final double PRECISELY_DEPENDENT = 1e-20;

  /** Precise mode starts when the predicted descent over t is this fraction of the shift. */
  private static final double PRECISE_BELOW = 1e-13;

  private static final double PRECISE_UNTIL = 1e-10;

  /** A fresh factor of k cuts costs about as much as k over this many rank-one updates. */
  private static final int CUTS_PER_UPDATE = 4;

  private static final double OPTIMAL = 4e-15;
  private static final double SHIFT_DRIFT = 1e3;
  private static final int UPDATES_BETWEEN_FACTORIZATIONS = 2000;

  final double[][] gram;
  final double[] linear;
  final double[] weights;
  final double[] gradient;

  /** Solves in place of the active-set method, so that no cut is ever active here. */
  @Nullable WeightSolver peer;

  private final Cuts cuts;
  private final Dense dense;
  private final Residual residual;
  private final Cholesky factor;
  private final int[] active;
  private final boolean[] isActive;
  private final double[] direction;
  private final double[] ones;
  private int count;
  private int activeCount;
  private double shift = 1;
  private int updates;
  private boolean precise;

  SimplexQp(Cuts cuts, Dense dense) {
    int capacity = cuts.slopes.length;
    this.cuts = cuts;
    residual = new Residual(cuts, dense);
    this.dense = dense;
    gram = new double[capacity][capacity];
    linear = new double[capacity];
    weights = new double[capacity];
    gradient = new double[capacity];
    factor = new Cholesky(capacity, dense);
    active = new int[capacity];
    isActive = new boolean[capacity];
    direction = new double[capacity];
    ones = new double[capacity];
  }

  void clear() {
    count = 0;
    activeCount = 0;
    precise = false;
    factor.clear();
  }

  /** Adds a cut of weight 0. Its row of {@link #gram} must be filled in already. */
  void add() {
    for (int other = 0; other < count; other++) {
      gram[other][count] = gram[count][other];
    }
    weights[count] = 0;
    isActive[count++] = false;
  }

  /** Removes a cut, and gives its number to the last one. */
  void remove(int cut) {
    int last = --count;
    for (int i = activeCount - 1; i >= 0; i--) {
      if (active[i] == cut) {
        deactivate(i);
      } else if (active[i] == last) {
        active[i] = cut;
      }
    }
    double[] freed = gram[cut];
    gram[cut] = gram[last];
    gram[last] = freed;
    for (int other = 0; other < count; other++) {
      gram[other][cut] = gram[other][last];
    }
    weights[cut] = weights[last];
    isActive[cut] = isActive[last];
  }

  /** Says that entries of {@link #gram} were changed in place. */
  void gramChanged() {
    updates = UPDATES_BETWEEN_FACTORIZATIONS;
  }

  /** Gives the factor up if a fresh one costs less than this many updates, or must be precise. */
  void expectRankOneTerms(int terms) {
    if (terms > (precise ? 0 : 1 + activeCount / CUTS_PER_UPDATE)) {
      gramChanged();
    }
  }

  /** Follows {@link #gram}, which gained or lost the square of each column that has this sign. */
  void updateFactor(double sign, double[] signs, double[][] rows, int columns) {
    for (int j = 0; j < columns && updates < UPDATES_BETWEEN_FACTORIZATIONS; j++) {
      if (signs[j] != sign) {
        continue;
      }
      for (int i = 0; i < activeCount; i++) {
        direction[i] = rows[active[i]][j];
      }
      updates++;
      if (!factor.addRankOne(sign, direction) || !hasSoundPivots()) {
        gramChanged();
      }
    }
  }

  /** Sets the mode by the last answer, and says whether that needs solving again. */
  boolean choosePrecision() {
    double limit = (precise ? PRECISE_UNTIL : PRECISE_BELOW) * shift;
    double descent = cuts.aggregateError() / cuts.stepSize;
    if (descent < limit) {
      residual.reset(cuts.weights);
      descent += residual.squaredNorm();
    }
    if (precise == (descent < limit)) {
      return false;
    }
    precise = !precise;
    gramChanged();
    return precise;
  }

  /** A change of the objective that rounding could explain. */
  double noise() {
    return OPTIMAL * shift * (precise ? OPTIMAL : 1);
  }

  /** The product {@code x'Gx}. */
  double squaredNorm(double[] x) {
    if (precise) {
      return residual.squaredNormOf(x);
    }
    double sum = 0;
    for (int cut = 0; cut < count; cut++) {
      sum += x[cut] == 0 ? 0 : x[cut] * dense.dot(gram[cut], x, 0, count);
    }
    return Math.max(0, sum);
  }

  void solve() {
    if (peer != null) {
      peer.solve(gram, linear, count, weights);
      shift = typicalDiagonal();
      computeGradient();
      return;
    }
    assert holdsInvariants();
    prepare();
    int refusals = 0;
    for (int step = 0; step < 20 * count + 100 && refusals < 2; step++) {
      int entering = step == 0 ? -1 : mostViolated();
      if (step > 0 && (entering < 0 || !activate(entering))) {
        break;
      }
      minimizeOnFace();
      computeGradient();
      if (precise) {
        // A second step removes the rounding of the first, which would hide small violations.
        minimizeOnFace();
        computeGradient();
      }
      // Rounding alone can make a cut look violated; it then leaves again at once.
      refusals += entering >= 0 && !isActive[entering] ? 1 : 0;
    }
    assert holdsInvariants();
  }

  /** Dot products run unchecked over the first {@code count} or {@code activeCount} entries. */
  private boolean holdsInvariants() {
    assert activeCount <= count && count <= weights.length : "more cuts than there is room for";
    assert factor.size() == activeCount : "the factor is not that of the active cuts";
    int marked = 0;
    for (int cut = 0; cut < count; cut++) {
      assert gram[cut].length == weights.length : "cut " + cut + " has a short Gram row";
      // Worded to let NaN pass: overflow is the caller's to report.
      assert !(weights[cut] < 0) : "cut " + cut + " has a negative weight";
      marked += isActive[cut] ? 1 : 0;
    }
    assert marked == activeCount : "the list and the marks of the active cuts differ";
    for (int i = 0; i < activeCount; i++) {
      assert active[i] < count && isActive[active[i]] : "cut " + active[i] + " is not active";
    }
    return true;
  }

  private void prepare() {
    if (!normalize()) {
      startAtBestVertex();
    }
    double scale = typicalDiagonal();
    if (updates >= UPDATES_BETWEEN_FACTORIZATIONS
        || scale > SHIFT_DRIFT * shift
        || shift > SHIFT_DRIFT * scale) {
      shift = scale;
      refactor();
    }
    restartGradient();
  }

  private boolean normalize() {
    double sum = 0;
    for (int i = 0; i < activeCount; i++) {
      sum += weights[active[i]];
    }
    for (int i = 0; i < activeCount && sum > 0; i++) {
      weights[active[i]] /= sum;
    }
    return sum > 0;
  }

  private void startAtBestVertex() {
    int best = 0;
    for (int cut = 0; cut < count; cut++) {
      isActive[cut] = false;
      best = gram[cut][cut] / 2 + linear[cut] < gram[best][best] / 2 + linear[best] ? cut : best;
    }
    active[0] = best;
    activeCount = 1;
    isActive[best] = true;
    weights[best] = 1;
    gramChanged();
  }

  /** The mean of the active cuts' squared norms, or a stand-in if that is 0. */
  double typicalDiagonal() {
    double mean = 0;
    double largest = 0;
    for (int cut = 0; cut < count; cut++) {
      mean += isActive[cut] ? gram[cut][cut] / activeCount : 0;
      largest = Math.max(largest, gram[cut][cut]);
    }
    return mean > 0 ? mean : largest > 0 ? largest : 1;
  }

  private void refactor() {
    updates = 0;
    if (precise) {
      residual.factor(active, activeCount, shift, factor);
    }
    if ((precise || factor.factor(gram, shift, active, activeCount)) && hasSoundPivots()) {
      return;
    }
    factor.clear();
    int candidates = activeCount;
    activeCount = 0;
    for (int i = 0; i < candidates; i++) {
      int cut = active[i];
      if (!append(cut, squaredPivot(cut))) {
        weights[cut] = 0;
        isActive[cut] = false;
      }
    }
    if (!normalize()) {
      weights[active[0]] = 1;
    }
  }

  private boolean hasSoundPivots() {
    for (int i = 0; i < activeCount; i++) {
      if (!isSound(active[i], factor.get(i, i) * factor.get(i, i))) {
        return false;
      }
    }
    return true;
  }

  private boolean isSound(int cut, double squaredPivot) {
    return squaredPivot > (precise ? PRECISELY_DEPENDENT : DEPENDENT) * (gram[cut][cut] + shift);
  }

  /** Computes the gradient after a change that was not a {@link #move}. */
  void restartGradient() {
    if (precise) {
      residual.reset(weights);
    }
    computeGradient();
  }

  private void computeGradient() {
    if (precise) {
      residual.writeGradient(gradient);
      return;
    }
    System.arraycopy(linear, 0, gradient, 0, count);
    dense.addCombination(gram, weights, count, gradient, count);
  }

  /** The weighted mean of the gradient, which at the optimum no cut lies below. */
  double level() {
    return dense.dot(weights, gradient, 0, count);
  }

  private int mostViolated() {
    double level = level();
    double terms = precise ? Math.sqrt(shift * residual.squaredNorm()) + OPTIMAL * shift : shift;
    double bar = level - OPTIMAL * (terms + Math.abs(level));
    int best = -1;
    for (int cut = 0; cut < count; cut++) {
      if (gradient[cut] < bar && !isActive[cut]) {
        bar = gradient[cut];
        best = cut;
      }
    }
    return best;
  }

  /** Makes a cut active. If it depends on the active ones, it takes over the weight of one. */
  private boolean activate(int cut) {
    double violation = level() - gradient[cut];
    for (double pivot = squaredPivot(cut); !append(cut, pivot); pivot = squaredPivot(cut)) {
      factor.solve(direction);
      for (int i = 0; i < activeCount; i++) {
        direction[i] = -direction[i];
      }
      int blocking = firstToVanish(Double.POSITIVE_INFINITY);
      double length = blocking < 0 ? 0 : weights[active[blocking]] / -direction[blocking];
      if (blocking < 0 || (weights[cut] == 0 && violation <= Math.abs(pivot) * length)) {
        weights[cut] = 0;
        normalize();
        return false;
      }
      move(length);
      weights[cut] += length;
      deactivate(blocking);
    }
    if (weights[cut] > 0) {
      normalize();
      restartGradient();
    }
    return true;
  }

  /** Leaves the factor's would-be column for {@code cut} in {@link #direction}. */
  private double squaredPivot(int cut) {
    if (precise) {
      return residual.project(cut, active, factor, shift, direction);
    }
    for (int i = 0; i < activeCount; i++) {
      direction[i] = gram[cut][active[i]] + shift;
    }
    factor.solveTransposed(direction);
    return gram[cut][cut] + shift - dense.dot(direction, direction, 0, activeCount);
  }

  private boolean append(int cut, double squaredPivot) {
    if (!isSound(cut, squaredPivot)) {
      return false;
    }
    factor.append(direction, Math.sqrt(squaredPivot));
    active[activeCount++] = cut;
    isActive[cut] = true;
    updates++;
    return true;
  }

  private void deactivate(int position) {
    weights[active[position]] = 0;
    isActive[active[position]] = false;
    factor.remove(position);
    System.arraycopy(active, position + 1, active, position, --activeCount - position);
    updates++;
  }

  /** Newton steps within the active cuts, dropping each cut whose weight reaches 0 on the way. */
  private void minimizeOnFace() {
    double level = level();
    // A step of length s scales the gradient's differences among the active cuts by 1 - s.
    double remaining = 1;
    while (activeCount > 1) {
      for (int i = 0; i < activeCount; i++) {
        direction[i] = remaining * (level - gradient[active[i]]);
        ones[i] = 1;
      }
      factor.solveTransposed(direction);
      factor.solveTransposed(ones);
      double excess =
          dense.dot(ones, direction, 0, activeCount) / dense.dot(ones, ones, 0, activeCount);
      dense.addScaled(-excess, ones, direction, 0, activeCount);
      factor.solve(direction);
      int blocking = firstToVanish(1);
      if (blocking < 0) {
        move(1);
        break;
      }
      double length = weights[active[blocking]] / -direction[blocking];
      move(length);
      deactivate(blocking);
      remaining *= 1 - length;
    }
    normalize();
  }

  private int firstToVanish(double longestStep) {
    int first = -1;
    double length = longestStep;
    for (int i = 0; i < activeCount; i++) {
      if (direction[i] < 0 && weights[active[i]] < -direction[i] * length) {
        length = weights[active[i]] / -direction[i];
        first = i;
      }
    }
    return first;
  }

  private void move(double length) {
    if (precise) {
      residual.move(active, activeCount, direction, length);
    }
    for (int i = 0; i < activeCount; i++) {
      weights[active[i]] = Math.max(0, weights[active[i]] + length * direction[i]);
    }
  }
}
