package org.pilotfree.estimation.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.estimation.Dense;

class AntennaCombinerTest {
  private static final int SYMBOLS = 40;

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8})
  void theCombinedEnergyIsTheLargestEigenvalue(int antennas) {
    Random random = new Random(antennas);
    double[] symbols = random.doubles(SYMBOLS).toArray();
    double[] gains = random.doubles(antennas).toArray();
    double[] samples = new double[2 * antennas * SYMBOLS];
    for (int at = 0; at < antennas * SYMBOLS; at++) {
      Complex noise = new Complex(random.nextGaussian(), random.nextGaussian()).multiply(0.7);
      Dense.set(samples, at, Dense.phasor(gains[at / SYMBOLS] + symbols[at % SYMBOLS]).add(noise));
    }
    AntennaCombiner combiner = new AntennaCombiner(antennas, SYMBOLS);
    double[] combined = new double[2 * SYMBOLS];

    double energy = combiner.aim(samples, 0, SYMBOLS);
    combiner.combine(samples, 0, SYMBOLS, combined);

    double largest = new EigenDecomposition(Dense.gram(samples, antennas)).getRealEigenvalue(0);
    assertThat(energy).isCloseTo(largest, withinPercentage(0.01));
    assertThat(Arrays.stream(combined).map(part -> part * part).sum())
        .isCloseTo(largest, withinPercentage(0.01));
  }
}
