package org.pilotfree.estimation.equaliser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.estimation.Dense;

class TapFitTest {
  private static final int SIZE = 16;

  /** The dense covariance comes from Jakes's J0 itself, and not from a basis. */
  @ParameterizedTest
  @CsvSource({"1, 0, 1", "1, 0.02, 1", "3, 0.05, 2"})
  void itHasTheDenseFitAndEvidence(int antennas, double doppler, int spacing) {
    Random random = new Random(1);
    TapFit fit = new TapFit(antennas, TapFit.jakes(doppler, SIZE), 1, spacing, 3);
    fit.size = SIZE;
    fit.taps = 3;
    fit.first = -1;
    for (double[] values : new double[][] {fit.input, fit.carrier, fit.samples}) {
      Arrays.setAll(values, i -> random.nextGaussian());
    }
    Arrays.setAll(fit.variances, i -> 0.1 + random.nextDouble());
    Arrays.setAll(fit.precisions, i -> 0.2 + random.nextDouble());
    fit.correlate(1e9);
    double log = fit.solve();
    fit.predict();

    RealMatrix signal = Dense.of(SIZE, SIZE, (s, t) -> covariance(fit, doppler, spacing, s, t));
    RealMatrix noise =
        Dense.of(SIZE, SIZE, (s, t) -> new Complex(s.equals(t) ? 1 / fit.precisions[s] : 0));
    var both = new LUDecomposition(signal.add(noise));
    var alone = new LUDecomposition(noise);
    double expected = -antennas * Math.log(both.getDeterminant() / alone.getDeterminant()) / 2;
    for (int a = 0; a < antennas; a++) {
      RealVector y = new ArrayRealVector(fit.samples, 2 * a * SIZE, 2 * SIZE);
      RealVector output = new ArrayRealVector(fit.output, 2 * a * SIZE, 2 * SIZE);
      RealVector fitted = Dense.diagonal(fit.carrier).operate(output);
      assertThat(signal.operate(both.getSolver().solve(y)).getDistance(fitted)).isLessThan(0.01);
      RealVector left = y.subtract(fitted);
      expected -= y.dotProduct(both.getSolver().solve(y));
      expected += left.dotProduct(alone.getSolver().solve(left));
    }
    assertThat(-log).isCloseTo(expected, within(0.01));
  }

  private static Complex covariance(TapFit fit, double doppler, int spacing, int s, int t) {
    Complex sum = Complex.ZERO;
    for (int d = 0; d < fit.taps; d++) {
      Complex early = regressor(fit, s, s - fit.first - d * spacing);
      Complex late = regressor(fit, t, t - fit.first - d * spacing);
      sum = sum.add(early.multiply(late.conjugate()).multiply(fit.variances[d]));
    }
    return sum.multiply(BesselJ.value(0, 2 * Math.PI * doppler * Math.abs(s - t)));
  }

  private static Complex regressor(TapFit fit, int t, int i) {
    return i < 0 || i >= SIZE
        ? Complex.ZERO
        : Dense.at(fit.input, i).multiply(Dense.at(fit.carrier, t));
  }
}
