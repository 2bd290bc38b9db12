package org.pilotfree.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Constellation;

/**
 * The bounds against outside values, and against their definitions as Commons Math computes them.
 */
class ErrorRateBoundsTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  /** The values were computed with the routines of gdurisi/fbl-notes. */
  @ParameterizedTest
  @CsvSource({
    "1.0, 0.08445, 0.1448",
    "1.25, 0.04679, 0.08173",
    "1.5, 0.02366, 0.04234",
    "1.75, 0.01074, 0.01996",
    "2.0, 0.004348, 0.008504",
    "2.25, 0.001546, 0.003246",
    "2.5, 0.0004844, 0.001102",
    "2.75, 0.0001309, 0.0003307",
    "3.0, 3.06e-05, 8.712e-05"
  })
  void sixtyFourBitsIn128MatchOutsideValues(double ebn0, double converse, double rcu) {
    assertThat(ErrorRateBounds.of(128, 64).converse(ebn0) / converse).isCloseTo(1, within(0.05));
    assertThat(ErrorRateBounds.of(128, 64).rcu(ebn0) / rcu).isCloseTo(1, within(0.05));
  }

  /**
   * The RCU bound is the mean of min(1, (M − 1)·p), where p is the chance that a random word fits
   * the output as well as the one sent. That is the chance that a random subset of the outputs has
   * a sum of 0 or less.
   */
  @ParameterizedTest
  @CsvSource({"128, 64, 1", "128, 96, 2.5", "256, 64, 0"})
  void theRcuBoundIsWithinAFifthOfADecibelOfItsDefinition(int n, int k, double ebn0) {
    double amplitude = Math.sqrt(2.0 * k / n * Math.pow(10, ebn0 / 10));
    Well19937c random = new Well19937c(1);
    SummaryStatistics bound = new SummaryStatistics();
    for (int trial = 0; trial < 2000; trial++) {

      int[] outputs =
          IntStream.range(0, n)
              .map(i -> (int) Math.round(50 * (amplitude + random.nextGaussian())))
              .toArray();
      // Counted from the least sum, each output adds its size or nothing.
      int zero = -IntStream.of(outputs).filter(y -> y < 0).sum();
      double[] sums = new double[zero + 1];
      sums[0] = 1;
      for (int y : outputs) {
        for (int s = zero; s >= 0; s--) {
          sums[s] = (sums[s] + (s >= Math.abs(y) ? sums[s - Math.abs(y)] : 0)) / 2;
        }
      }
      bound.addValue(
          Math.min(1, (Math.pow(2, k) - 1) * (Arrays.stream(sums).sum() - sums[zero] / 2)));
    }
    double error = 3 * bound.getStandardDeviation() / Math.sqrt(2000);
    ErrorRateBounds bounds = ErrorRateBounds.of(n, k);
    assertThat(bound.getMean())
        .isBetween(bounds.rcu(ebn0 + 0.2) - error, bounds.rcu(ebn0 - 0.2) + error);
  }

  @ParameterizedTest
  @CsvSource({"128, 64, 2", "1024, 512, 1.5", "512, 64, 1", "256, 219, 4", "128, 64, 6"})
  void gallagersBoundLiesAboveByLessThanItsPrefactor(int n, int k, double ebn0) {
    double amplitude = Math.sqrt(2.0 * k / n * Math.pow(10, ebn0 / 10));
    double gallager =
        IntStream.rangeClosed(1, 50)
            .mapToDouble(i -> i / 50.0)
            .map(
                rho ->
                    Math.pow(2, rho * k)
                        * Math.pow(
                            integral(
                                y ->
                                    Math.pow(
                                        (Math.pow(NORMAL.density(y - amplitude), 1 / (1 + rho))
                                                + Math.pow(
                                                    NORMAL.density(y + amplitude), 1 / (1 + rho)))
                                            / 2,
                                        1 + rho),
                                -12,
                                12),
                            n))
            .min()
            .orElseThrow();
    assertThat(ErrorRateBounds.of(n, k).rcu(ebn0))
        .isBetween(gallager / (4 * Math.sqrt(n)), gallager);
  }

  @ParameterizedTest
  @CsvSource({"128, 64, 15, 1", "128, 64, 2, 4", "1024, 256, 40, 1", "256, 200, -2, 16"})
  void theNormalApproximationUnderRayleighFadingIsItsIntegral(
      int n, int k, double ebn0, int antennas) {
    double snr = 2.0 * k / n * Math.pow(10, ebn0 / 10);
    GammaDistribution gain = new GammaDistribution(antennas, 1);
    double expected = integral(g -> gain.density(g) * givenSnr(n, k, g * snr), 0, 20 / snr);
    assertThat(
            ErrorRateBounds.of(n, k).normalApproximation(ebn0, Constellation.QPSK, 0, antennas)
                / expected)
        .isCloseTo(1, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"4, 2, 1", "1e9, 1, 1.5", "300, 3, -3.5"})
  void underRicianFadingItIsTheMeanOverDrawnGains(double factor, int antennas, double ebn0) {
    Well19937c random = new Well19937c(1);
    SummaryStatistics rate = new SummaryStatistics();
    for (int trial = 0; trial < 2000; trial++) {
      double gain = 0;
      for (int r = 0; r < antennas; r++) {
        gain +=
            (Math.pow(Math.sqrt(2 * factor) + random.nextGaussian(), 2)
                    + Math.pow(random.nextGaussian(), 2))
                / (2 + 2 * factor);
      }
      rate.addValue(givenSnr(128, 64, gain * Math.pow(10, ebn0 / 10)));
    }
    assertThat(
            ErrorRateBounds.of(128, 64)
                .normalApproximation(ebn0, Constellation.BPSK, factor, antennas))
        .isCloseTo(
            rate.getMean(), within(1e-4 + 4 * rate.getStandardDeviation() / Math.sqrt(2000)));
  }

  /** At a low rate the constellation hardly matters, and at a high one more levels do better. */
  @Test
  void sixteenQamMeetsQpskOnTheSameSymbols() {
    assertThat(
            ErrorRateBounds.of(512, 32).normalApproximation(20, Constellation.QAM16, 0, 1)
                / ErrorRateBounds.of(256, 32).normalApproximation(20, Constellation.QPSK, 0, 1))
        .isCloseTo(1, within(0.01));
    assertThat(ErrorRateBounds.of(512, 230).normalApproximation(20, Constellation.QAM16, 0, 1))
        .isLessThan(
            0.8 * ErrorRateBounds.of(256, 230).normalApproximation(20, Constellation.QPSK, 0, 1));
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "8, 4", "8, 8", "32, 6", "128, 64", "128, 120", "864, 32", "4096, 2048"})
  void eachFallsWithTheSnrAndTheConverseLiesBelow(int n, int k) {
    ErrorRateBounds bounds = ErrorRateBounds.of(n, k);
    double[] last = {1, 1, 1};
    for (double ebn0 : new double[] {-120, -30, -10, -5, -2, 0, 1, 2, 4, 6, 10, 15, 20, 30, 120}) {
      double[] now = {
        bounds.converse(ebn0),
        bounds.rcu(ebn0),
        bounds.normalApproximation(ebn0, Constellation.QPSK, 2, 2)
      };
      for (int i = 0; i < now.length; i++) {
        // The approximations are rough for the shortest codes.
        assertThat(now[i])
            .as("value %d at %s dB", i, ebn0)
            .isBetween(0.0, n < 32 ? 1 : last[i] * 1.001);
      }
      assertThat(now[0]).isLessThanOrEqualTo(now[1]);
      last = now;
    }
  }

  private static double givenSnr(int n, int k, double snr) {
    UnivariateFunction bits =
        z -> 1 - Math.log1p(Math.exp(-2 * snr - 2 * Math.sqrt(snr) * z)) / Math.log(2);
    double capacity = integral(z -> NORMAL.density(z) * bits.value(z), -9, 9);
    double dispersion =
        integral(z -> NORMAL.density(z) * Math.pow(bits.value(z) - capacity, 2), -9, 9);
    return NORMAL.cumulativeProbability(
        (k - n * capacity - Math.log(n) / Math.log(4)) / Math.sqrt(n * dispersion));
  }

  private static double integral(UnivariateFunction function, double from, double to) {
    return new IterativeLegendreGaussIntegrator(16, 1e-7, 1e-15)
        .integrate(1_000_000, function, from, to);
  }
}
