package org.pilotfree.estimation.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.estimation.Dense;

class CholeskyTest {
  private static final int LARGEST = 9;

  private final Random random = new Random(1);

  /** One factor serves every size in turn, and a matrix of rank 3 needs its ridge. */
  @ParameterizedTest
  @CsvSource({"false, 2", "false, 1e-6", "true, 0.3"})
  void itSolvesAndHasTheDeterminantAsLuDoes(boolean diagonal, double ridge) {
    Cholesky cholesky = new Cholesky(LARGEST);
    for (int n : new int[] {LARGEST, 1, 4}) {
      RealMatrix gram = Dense.gram(random.doubles(2L * n * 3, -1, 1).toArray(), n);
      RealMatrix matrix =
          Dense.of(
              n, n, (r, c) -> diagonal && !r.equals(c) ? Complex.ZERO : Dense.entry(gram, r, c));
      double[] given = new double[diagonal ? n : 2 * n * n];
      Arrays.setAll(
          given,
          at ->
              diagonal
                  ? matrix.getEntry(2 * at, 2 * at)
                  : at / 2 % n > at / 2 / n
                      ? Double.NaN
                      : matrix.getEntry(at / 2 / n * 2 + at % 2, at / 2 % n * 2));
      var lu = new LUDecomposition(matrix.add(Dense.identity(n, ridge)));
      assertThat(cholesky.factor(given, diagonal, n, ridge))
          .isCloseTo(Math.log(lu.getDeterminant()) / 2 - n * Math.log(ridge), within(1e-6));
      double[] v = random.doubles(2L * n + 2, -1, 1).toArray();
      RealVector expected = lu.getSolver().solve(new ArrayRealVector(v, 2, 2 * n));
      cholesky.forward(v, 2);
      cholesky.backward(v, 2);
      assertThat(expected.getDistance(new ArrayRealVector(v, 2, 2 * n)))
          .isLessThan(1e-8 * expected.getNorm());
    }
  }

  @Test
  void aDeterminantBeyondTheRangeOfADoubleHasItsLog() {
    double[] diagonal = new double[100];
    Arrays.fill(diagonal, 1e3);
    assertThat(new Cholesky(100).factor(diagonal, true, 100, 1e-9))
        .isCloseTo(1200 * Math.log(10), within(1e-6));
  }
}
