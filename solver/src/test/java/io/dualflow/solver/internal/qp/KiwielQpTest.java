package io.dualflow.solver.internal.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

/** Checks the optimality conditions, which prove an answer without a second solver. */
@Tag("vector")
class KiwielQpTest {
  private static final int CAPACITY = 40;

  /** A QP under test, with a plain copy of its data. */
  private static final class Model {
    final Random random;
    final int dimension;
    final ProximalQp qp;
    final List<double[]> slopes = new ArrayList<>();
    final List<Double> offsets = new ArrayList<>();
    final boolean degenerate;
    final double scale;
    final double[] lower;
    final double[] upper;
    double[] linear;
    double stepSize = 1;

    Model(long seed, boolean degenerate) {
      this(seed, degenerate, degenerate ? 6 : 45);
    }

    Model(long seed, boolean degenerate, int mostDimensions) {
      random = new Random(seed);
      this.degenerate = degenerate;
      dimension = 1 + random.nextInt(mostDimensions);
      scale = Math.pow(10, random.nextInt(9) - 4);
      qp = new KiwielQp(dimension, CAPACITY, random.nextBoolean() ? Dense.fastest() : Dense.SCALAR);
      linear = new double[dimension];
      lower = new double[dimension];
      upper = new double[dimension];
      Arrays.fill(lower, Double.NEGATIVE_INFINITY);
      Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    double draw() {
      return scale * (degenerate ? random.nextInt(5) - 2 : random.nextGaussian());
    }

    double[] drawVector() {
      return DoubleStream.generate(this::draw).limit(dimension).toArray();
    }

    void addCut() {
      double[] slope = drawVector();
      double offset = scale * draw();
      if (degenerate && !slopes.isEmpty() && random.nextBoolean()) {
        int a = random.nextInt(slopes.size());
        int b = random.nextBoolean() ? a : random.nextInt(slopes.size());
        Arrays.setAll(slope, j -> (slopes.get(a)[j] + slopes.get(b)[j]) / 2);
        offset = random.nextBoolean() ? offset : (offsets.get(a) + offsets.get(b)) / 2;
      }
      slopes.add(slope);
      offsets.add(offset);
      qp.addCut(slope, offset);
    }

    void removeCut() {
      int cut = random.nextInt(slopes.size());
      Collections.swap(slopes, cut, slopes.size() - 1);
      Collections.swap(offsets, cut, offsets.size() - 1);
      slopes.remove(slopes.size() - 1);
      offsets.remove(offsets.size() - 1);
      qp.removeCut(cut);
    }

    void setBounds() {
      double width = Math.pow(10, -random.nextInt(3));
      for (int j = 0; j < dimension; j++) {
        double a = width * draw();
        double b = width * draw();
        lower[j] = random.nextInt(4) == 0 ? Double.NEGATIVE_INFINITY : Math.min(a, b);
        upper[j] = random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : Math.max(a, b);
      }
      qp.setBounds(lower, upper);
    }

    void change(boolean bounded) {
      int kind = random.nextInt(10);
      if (slopes.size() < 2 || (kind < 5 && slopes.size() < CAPACITY)) {
        addCut();
      } else if (kind < 6) {
        removeCut();
      } else if (kind == 6) {
        stepSize = Math.pow(10, 4 * random.nextDouble() - 2);
        qp.setStepSize(stepSize);
      } else if (kind == 7) {
        linear = drawVector();
        qp.setLinearTerm(linear);
      } else if (kind == 8 && bounded) {
        setBounds();
      } else {
        offsets.set(0, scale * draw());
        qp.setOffset(0, offsets.get(0));
      }
    }

    void checkOptimality() {
      double[] step = new double[dimension];
      qp.step(step);
      double[] gradient = linear.clone();
      double weightSum = 0;
      double highest = Double.NEGATIVE_INFINITY;
      double weighted = 0;
      for (int cut = 0; cut < slopes.size(); cut++) {
        double value = offsets.get(cut);
        for (int j = 0; j < dimension; j++) {
          value += slopes.get(cut)[j] * step[j];
          gradient[j] += qp.weight(cut) * slopes.get(cut)[j];
        }
        assertThat(qp.weight(cut)).isNotNegative();
        weightSum += qp.weight(cut);
        weighted += qp.weight(cut) * value;
        highest = Math.max(highest, value);
      }
      assertThat(weightSum).isCloseTo(1, within(1e-12));
      assertThat(highest - weighted)
          .as("complementarity")
          .isLessThan(1e-9 * scale * scale * (1 + stepSize) * dimension);
      for (int j = 0; j < dimension; j++) {
        double stationary = Math.max(lower[j], Math.min(upper[j], -stepSize * gradient[j]));
        assertThat(step[j]).isCloseTo(stationary, within(1e-11 * scale * stepSize));
      }
    }

    void exercise(boolean bounded) {
      if (bounded && random.nextBoolean()) {
        setBounds();
      }
      for (int round = 0; round < 60; round++) {
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
          change(bounded);
        }
        qp.solve();
        checkOptimality();
      }
    }
  }

  @Property(tries = 60, seed = "1")
  void warmStartsMeetTheConditionsAfterEveryKindOfChange(@ForAll long seed) {
    new Model(seed, false).exercise(false);
  }

  @Property(tries = 200, seed = "2")
  void duplicateAndDependentCutsDoNoHarm(@ForAll long seed) {
    new Model(seed, true).exercise(false);
  }

  @Property(tries = 60, seed = "3")
  void boundsHoldAndAreOptimal(@ForAll long seed) {
    new Model(seed, false).exercise(true);
  }

  @Property(tries = 200, seed = "4")
  void boundsHoldAmongDependentCuts(@ForAll long seed) {
    new Model(seed, true).exercise(true);
  }

  @Property(tries = 10, seed = "5")
  void hundredsOfBoundsMayChangeAtOnce(@ForAll long seed, @ForAll boolean degenerate) {
    new Model(seed, degenerate, 700).exercise(true);
  }

  /**
   * Four cuts are 1e-8 apart in the second coordinate, where the Gram matrix cannot tell them
   * apart. Their mean slope can be 0 there, so the step is. The third coordinate rests on a bound.
   */
  @Property(tries = 40, seed = "6")
  void slopesCancelBeyondTheGramMatrixsDigits(@ForAll long seed, @ForAll boolean bounded) {
    Random random = new Random(seed);
    ProximalQp qp = new KiwielQp(3, 4, Dense.fastest());
    if (bounded) {
      qp.setBounds(new double[] {-1, -1, 0}, new double[] {1, 1, 1});
    }
    for (int cut = 0; cut < 4; cut++) {
      double tilt = (cut < 2 ? 1e-8 : -1e-8) * (1 + random.nextDouble());
      qp.addCut(new double[] {cut % 2 == 0 ? 1 : -2, tilt, bounded ? 1 : 0}, 0);
      qp.solve();
    }
    double[] step = new double[3];
    qp.step(step);
    assertThat(step).containsExactly(new double[3], within(1e-14));
  }
}
