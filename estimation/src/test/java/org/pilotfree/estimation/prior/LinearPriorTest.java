package org.pilotfree.estimation.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.function.Sinc;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.DelayProfile;
import org.pilotfree.estimation.Dense;

class LinearPriorTest {
  private static final int SYMBOLS = 24;
  private static final int[] OFDM_SYMBOLS = {0, 8, 16, 24};
  private static final CorrelatedFading ECHOES =
      CorrelatedFading.ofdm(
          DelayProfile.tdlC(1e-6), IntStream.range(0, SYMBOLS).map(i -> i % 8).toArray(), 6e4);

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.05, 0.1})
  void theCellsOfAnOffsetTogetherHaveItsWholeSinc(double most) {
    LinearPrior prior = LinearPrior.ofBlocks(new int[] {0, SYMBOLS}, 0, most);
    RealMatrix rest =
        Dense.of(SYMBOLS, SYMBOLS, (i, k) -> new Complex(new Sinc(true).value(2 * most * (i - k))));
    for (int b = 0; b < prior.bases.size(); b++) {
      RealMatrix own = Dense.gram(prior.bases.get(b).rows, SYMBOLS);
      rest = rest.subtract(own.scalarMultiply(Math.exp(prior.logWeights[b])));
    }
    assertThat(rest.getNorm()).isLessThan(1e-9);
    assertThat(prior.bases.size() > 1).isEqualTo(2 * most * SYMBOLS > 2);
  }

  @ParameterizedTest
  @CsvSource({"0.03, 0.03", "-0.02, -0.02", "0.08, 0.05"})
  void aResponseShowsItsOffsetUpToTheLargest(double offset, double shown) {
    double[] overSymbols = new double[2 * SYMBOLS];
    double[] overBlocks = new double[2 * SYMBOLS];
    for (int i = 0; i < SYMBOLS; i++) {
      // In the first each block has a gain of its own, and in the second each subcarrier.
      Dense.set(overSymbols, i, Dense.phasor(offset * i + 0.3 * (i / 8)));
      Dense.set(overBlocks, i, Dense.phasor(offset * (i / 8) - 0.11 * (i % 8)));
    }
    assertThat(LinearPrior.ofBlocks(OFDM_SYMBOLS, 0.001, 0.05).offsetOf(overSymbols))
        .isCloseTo(shown, within(1e-9));
    assertThat(onSubcarriers(ECHOES.withDoppler(0), 0.05).offsetOf(overBlocks))
        .isCloseTo(shown, within(1e-9));
    assertThat(onSubcarriers(ECHOES.withDoppler(0), 0).offsetOf(overBlocks)).isNaN();
    assertThat(onSubcarriers(ECHOES, 0.05).offsetOf(overBlocks)).as("hidden by the phases").isNaN();
  }

  @Test
  void anAliasIsTheCellWhoseOffsetsLieAShareOfACycleAway() {
    LinearPrior prior = onSubcarriers(ECHOES.withDoppler(0), 0.1);
    assertThat(prior.cells).as("cells of 0.025").isEqualTo(8);
    assertThat(IntStream.range(0, 8).map(cell -> prior.alias(cell, 1.0 / 8)))
        .containsExactly(5, 6, 7, 3, 4, 0, 1, 2);
    assertThat(prior.alias(0, 1.0 / 4)).as("past the range").isZero();
    assertThat(onSubcarriers(ECHOES, 0).alias(0, 1.0 / 8)).isZero();
  }

  @Test
  void ofdmSymbolsHavePhasesOfTheirOwnUnlessTheyHaveADopplerShift() {
    assertThat(onSubcarriers(ECHOES, 0).groups).containsExactly(OFDM_SYMBOLS);
    assertThat(onSubcarriers(ECHOES.withDoppler(0), 0).groups).containsExactly(0, SYMBOLS);
  }

  private static LinearPrior onSubcarriers(CorrelatedFading fading, double maxOffset) {
    return LinearPrior.ofPaths(
        List.of(fading.factor(SYMBOLS)), new double[] {1}, fading, OFDM_SYMBOLS, maxOffset);
  }
}
