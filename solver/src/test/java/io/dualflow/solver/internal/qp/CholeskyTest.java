package io.dualflow.solver.internal.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CholeskyTest {
  @Test
  void updatedFactorEqualsEjmlsFreshOne() {
    Random random = new Random(5);
    int size = 25;
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> random.doubles(40, -1, 1).toArray());
    double[][] gram = new double[size][size];
    for (int i = 0; i < size; i++) {
      Dense.SCALAR.multiply(rows, size, rows[i], gram[i]);
    }
    Cholesky updated = new Cholesky(size, Dense.SCALAR);
    Cholesky fresh = new Cholesky(size, Dense.SCALAR);
    IntArrayList chosen = new IntArrayList();
    for (int change = 0; change < 300; change++) {
      int index = random.nextInt(size);
      if (chosen.contains(index)) {
        updated.remove(chosen.indexOf(index));
        chosen.rem(index);
      } else {
        double[] column = chosen.intStream().mapToDouble(other -> gram[index][other]).toArray();
        updated.solveTransposed(column);
        updated.append(
            column,
            Math.sqrt(gram[index][index] - Dense.SCALAR.dot(column, column, 0, column.length)));
        chosen.add(index);
      }
      assertThat(fresh.factor(gram, 0, chosen.toIntArray(), chosen.size())).isTrue();
      for (int i = 0; i < chosen.size(); i++) {
        for (int j = i; j < chosen.size(); j++) {
          assertThat(updated.get(i, j)).isCloseTo(fresh.get(i, j), within(1e-11));
        }
      }
    }
  }

  @Test
  void rankOneTermsGoInAndOutAsInEjmlsFreshFactor() {
    Random random = new Random(6);
    int size = 9;
    int[] all = IntStream.range(0, size).toArray();
    double[][] gram = new double[size][size];
    Arrays.stream(all).forEach(i -> gram[i][i] = 1);
    Cholesky updated = new Cholesky(size, Dense.SCALAR);
    Cholesky fresh = new Cholesky(size, Dense.SCALAR);
    updated.factor(gram, 0, all, size);
    double[][] terms = new double[20][];
    Arrays.setAll(terms, i -> random.doubles(size, -1, 1).toArray());
    boolean[] isIn = new boolean[terms.length];
    for (int change = 0; change < 200; change++) {
      int term = random.nextInt(terms.length);
      double sign = isIn[term] ? -1 : 1;
      isIn[term] = !isIn[term];
      for (int i = 0; i < size; i++) {
        Dense.SCALAR.addScaled(sign * terms[term][i], terms[term], gram[i], 0, size);
      }
      assertThat(updated.addRankOne(sign, terms[term].clone())).isTrue();
      fresh.factor(gram, 0, all, size);
      for (int i = 0; i < size; i++) {
        for (int j = i; j < size; j++) {
          assertThat(updated.get(i, j)).isCloseTo(fresh.get(i, j), within(1e-12));
        }
      }
    }
  }

  @Test
  void downdateToASingularMatrixIsRefused() {
    Cholesky factor = new Cholesky(1, Dense.SCALAR);
    factor.append(new double[0], 2);
    assertThat(factor.addRankOne(-1, new double[] {2})).isFalse();
  }

  /** The columns differ by 1e-10 in each of 400 rows, which their Gram matrix rounds away. */
  @Test
  void qrOverSeveralBlocksKeepsAPivotThatSquaringLoses() {
    Cholesky factor = new Cholesky(2, Dense.SCALAR);
    factor.startRows(2, 1);
    for (int row = 0; row < 400; row++) {
      factor.addRow(new double[] {1, row % 2 == 0 ? 1 + 1e-10 : 1 - 1e-10});
    }
    factor.finishRows();
    assertThat(factor.get(0, 0)).isCloseTo(20, within(1e-12));
    assertThat(factor.get(0, 1)).isCloseTo(20, within(1e-12));
    assertThat(factor.get(1, 1)).isCloseTo(2e-9, within(1e-13));
  }
}
