package io.dualflow.solver.internal.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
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
}
