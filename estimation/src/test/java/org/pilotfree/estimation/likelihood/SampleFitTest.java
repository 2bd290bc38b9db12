package org.pilotfree.estimation.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Modulation;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.Dense;

/** Holds each shortcut against plain sums over the points. */
class SampleFitTest {
  private static final int ANTENNAS = 2;

  private final Random random = new Random(1);

  static Stream<Modulation> modulations() {
    Modulation scattered = Modulation.ofPoints(new Random(2).doubles(16, -1, 1).toArray());
    return Stream.concat(Stream.of(Constellation.values()), Stream.of(scattered));
  }

  @ParameterizedTest
  @MethodSource("modulations")
  void theNearestPointTheEvidenceAndTheMomentsAreThoseOfAllPoints(Modulation modulation) {
    double[] points = modulation.points();
    SampleFit fit = new SampleFit(Alphabet.of(modulation));
    for (int trial = 0; trial < 50; trial++) {
      double[] y = random.doubles(2 * ANTENNAS, -1, 1).toArray();
      double[] h = random.doubles(2 * ANTENNAS, -1, 1).toArray();
      double noise = 0.02 + random.nextDouble();
      double sum = 0;
      double energy = 0;
      Complex mean = Complex.ZERO;
      Complex nearest = Dense.at(points, 0);
      for (int p = 0; p < points.length / 2; p++) {
        Complex x = Dense.at(points, p);
        double weight = Math.exp(-distance(y, h, x) / noise);
        sum += weight;
        energy += weight * x.abs() * x.abs();
        mean = mean.add(x.multiply(weight));
        nearest = distance(y, h, x) < distance(y, h, nearest) ? x : nearest;
      }
      fit.load(y, h, 1, 0, noise);
      assertThat(fit.logEvidence()).isCloseTo(Math.log(sum), within(1e-5));
      double least = distance(y, h, nearest) / noise;
      assertThat(fit.slice()).isCloseTo(least, within(1e-9));
      assertThat(nearest.subtract(new Complex(fit.nearRe, fit.nearIm)).abs()).isLessThan(1e-12);
      assertThat(fit.roughLogRivals()).isCloseTo(Math.log(sum) + least, within(0.04));
      fit.expect();
      assertThat(mean.divide(sum).subtract(new Complex(fit.nearRe, fit.nearIm)).abs())
          .isLessThan(1e-5);
      assertThat(fit.nearEnergy).isCloseTo(energy / sum, within(1e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("modulations")
  void underAnUncertainGainAnOuterPointMeetsMoreNoise(Modulation modulation) {
    double[] points = modulation.points();
    int bits = modulation.bitsPerSymbol();
    SampleFit fit = new SampleFit(Alphabet.of(modulation));
    for (int trial = 0; trial < 50; trial++) {
      double[] y = random.doubles(2 * ANTENNAS, -1, 1).toArray();
      double[] h = random.doubles(2 * ANTENNAS, -1, 1).toArray();
      double variance = trial * 0.01;
      double[][] sums = new double[bits][2];
      for (int p = 0; p < 1 << bits; p++) {
        Complex x = Dense.at(points, p);
        double noise = 0.1 + variance * x.abs() * x.abs();
        for (int b = 0; b < bits; b++) {
          sums[b][p >> bits - 1 - b & 1] +=
              Math.exp(-distance(y, h, x) / noise) / Math.pow(noise, ANTENNAS);
        }
      }
      float[] llrs = new float[bits + 1];
      fit.load(y, h, 1, 0, 0.1);
      fit.demap(variance, ANTENNAS, llrs, 1);
      for (int b = 0; b < bits; b++) {
        assertThat((double) llrs[b + 1]).isCloseTo(Math.log(sums[b][0] / sums[b][1]), within(1e-4));
      }
    }
  }

  private static double distance(double[] y, double[] h, Complex x) {
    return IntStream.range(0, ANTENNAS)
        .mapToDouble(a -> Math.pow(Dense.at(y, a).subtract(Dense.at(h, a).multiply(x)).abs(), 2))
        .sum();
  }
}
