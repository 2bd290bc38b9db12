package org.pilotfree.estimation.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.channel.Multipath;
import org.pilotfree.estimation.Dense;

class DelayMixtureTest {
  private static final int SYMBOLS = 32;
  private static final int FFT = 64;
  private static final int[] SUBCARRIERS = IntStream.range(0, SYMBOLS).toArray();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 9, 21})
  void itIsADistributionOverProfilesOfPowerOneAndTheFirstHasEqualTaps(int taps) {
    Multipath layout = Multipath.of(SUBCARRIERS, taps, FFT);
    DelayMixture mixture = new DelayMixture(layout, SYMBOLS);
    assertThat(mixture.weights).hasSameSizeAs(mixture.factors);
    assertThat(Arrays.stream(mixture.weights).min().orElseThrow()).isPositive();
    assertThat(Arrays.stream(mixture.weights).sum()).isCloseTo(1, within(1e-12));
    assertThat(Arrays.stream(mixture.tapPowers).sum()).isCloseTo(1, within(1e-12));
    for (double[] factor : mixture.factors) {
      assertThat(Arrays.stream(factor).map(part -> part * part).sum())
          .isCloseTo(SYMBOLS, within(1e-9));
    }
    RealMatrix drawn = Dense.gram(layout.covariance().factor(SYMBOLS), SYMBOLS);
    assertThat(Dense.gram(mixture.factors.get(0), SYMBOLS).subtract(drawn).getNorm())
        .isLessThan(1e-5);
  }

  /** The equal taps would spend ten unknowns or so on it. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 2.5, -4.2, 9})
  void oneEchoAtAnyDelayHasAProfileThatSuitsItFarBetterThanEqualTaps(double delay) {
    double[] h = new double[2 * SYMBOLS];
    IntStream.range(0, SYMBOLS).forEach(i -> Dense.set(h, i, Dense.phasor(-i * delay / FFT)));
    DelayMixture mixture = new DelayMixture(Multipath.of(SUBCARRIERS, 21, FFT), SYMBOLS);
    double[] logs = new double[mixture.weights.length];
    for (int p = 0; p < logs.length; p++) {
      var lu =
          new LUDecomposition(
              Dense.gram(mixture.factors.get(p), SYMBOLS).add(Dense.identity(SYMBOLS, 0.3)));
      RealVector y = new ArrayRealVector(h);
      logs[p] =
          Math.log(mixture.weights[p])
              - Math.log(lu.getDeterminant()) / 2
              - y.dotProduct(lu.getSolver().solve(y));
    }
    assertThat(Arrays.stream(logs).max().orElseThrow()).isGreaterThan(logs[0] + Math.log(10));
  }
}
