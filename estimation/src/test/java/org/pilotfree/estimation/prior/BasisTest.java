package org.pilotfree.estimation.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.function.Sinc;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.estimation.Dense;

/** A {@link Covariance} is seen only through its basis, so this tests both. */
class BasisTest {
  private static final int SYMBOLS = 20;
  private static final double[] PATHS = new Random(1).doubles(2 * SYMBOLS * 2, -1, 1).toArray();

  @ParameterizedTest
  @CsvSource({
    "0, 0, 1, 20",
    "0.02, 0, 1, 20",
    "0, 0.03, 1, 20",
    "0.1, 0.05, 5, 20",
    "0.5, 0.01, 1, 8"
  })
  void itsColumnsAreTheEigenvectorsOfPathsTimesJakesTimesSinc(
      double doppler, double offset, int atOneTime, int inOneRun) {
    int[] times = IntStream.range(0, SYMBOLS).map(i -> i / atOneTime).toArray();
    int[] runs = IntStream.range(0, SYMBOLS).map(i -> i / inOneRun).toArray();
    RealMatrix paths = Dense.gram(PATHS, SYMBOLS);
    RealMatrix expected =
        Dense.of(
            SYMBOLS,
            SYMBOLS,
            (i, k) -> {
              int lag = Math.abs(times[i] - times[k]);
              return Dense.entry(paths, i, k)
                  .multiply(runs[i] == runs[k] ? BesselJ.value(0, 2 * Math.PI * doppler * lag) : 0)
                  .multiply(new Sinc(true).value(2 * offset * lag));
            });
    Basis basis = new Basis(new Covariance(PATHS, times, runs, doppler, offset));
    assertThat(Dense.gram(basis.rows, SYMBOLS).subtract(expected).getNorm()).isLessThan(1e-9);
    RealMatrix columns =
        Dense.of(SYMBOLS, basis.rank, (i, c) -> Dense.at(basis.rows, i * basis.rank + c));
    // As a real matrix it has each eigenvalue twice.
    double[] twice = new SingularValueDecomposition(expected).getSingularValues();
    RealMatrix diagonal =
        MatrixUtils.createRealDiagonalMatrix(Arrays.copyOf(twice, 2 * basis.rank));
    assertThat(columns.transpose().multiply(columns).subtract(diagonal).getNorm()).isLessThan(1e-9);
    assertThat(basis.eigenvalues)
        .containsExactly(
            IntStream.range(0, basis.rank).mapToDouble(c -> twice[2 * c]).toArray(), within(1e-9));
    RealMatrix wiener =
        expected.multiply(MatrixUtils.inverse(expected.add(Dense.identity(SYMBOLS, 0.1))));
    assertThat(basis.freedom(10)).isCloseTo(wiener.getTrace() / 2, within(1e-8));
  }

  @Test
  void aSteadyChannelHasAColumnForEachPathAndALowSnrNeedsFewer() {
    Basis basis = new Basis(Covariance.of(PATHS, SYMBOLS));
    assertThat(basis.rank).isEqualTo(2);
    assertThat(basis.rankAt(1e6)).isEqualTo(2);
    assertThat(basis.rankAt(1e-6)).isEqualTo(1);
  }

  @Test
  void aChannelThatIsTooRichIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LinearPrior.ofBlocks(new int[] {0, 200}, 0.5, 0))
        .withMessageContainingAll("rank", "less Doppler");
  }
}
