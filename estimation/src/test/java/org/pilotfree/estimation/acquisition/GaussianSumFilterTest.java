package org.pilotfree.estimation.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.Dense;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.prior.Basis;
import org.pilotfree.estimation.prior.LinearPrior;

/** The filter's parts. ShortFrameTest holds its whole mass to a sum over all sequences. */
class GaussianSumFilterTest {
  private static final int SYMBOLS = 32;
  private static final int[] GROUPS = {0, SYMBOLS};
  private static final Basis BASIS = LinearPrior.ofBlocks(GROUPS, 0.03, 0.01).bases.get(0);

  private final Frame frame = new Frame(SYMBOLS, 1, 1e-12);
  private final Setup setup =
      new Setup(Alphabet.of(Constellation.QPSK), frame, GROUPS, new double[2 * SYMBOLS]);

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 16, 4096})
  void theLastVariancesAreThoseOfTheWienerFilter(double snr) {
    SymbolOrder order = new SymbolOrder(setup, BASIS, 11);
    double[] variances = new KalmanGains(BASIS, order, 1).prepare(order, snr).variances(SYMBOLS);

    RealMatrix prior = Dense.gram(BASIS.rows, SYMBOLS).scalarMultiply(snr);
    RealMatrix error = prior.multiply(MatrixUtils.inverse(prior.add(Dense.identity(SYMBOLS, 1))));
    for (int i = 0; i < SYMBOLS; i++) {
      // The filter leaves out the columns that lie far under the noise.
      assertThat(variances[i]).isCloseTo(Dense.entry(error, i, i).getReal(), within(0.02));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 14, 29})
  void theFirstStartIsWhereTheSignalIsStrongAndNoneComesTwice(int peak) {
    double[] samples = new double[2 * SYMBOLS];
    Arrays.setAll(samples, at -> Math.exp(-Math.abs(Math.floorDiv(at, 2) - peak) / 4.0));
    frame.load(samples, 0.1);
    Starts starts = new Starts(setup, BASIS);

    int[] taken =
        IntStream.range(0, starts.orders.length)
            .map(turn -> starts.orders[turn == 0 ? starts.first() : starts.next()].symbols[0])
            .toArray();

    assertThat(taken[0]).isCloseTo(peak, within(3));
    assertThat(taken).doesNotHaveDuplicates();
  }

  /** The second mean is the first one, 10, turned by 90° and moved by 1. */
  @ParameterizedTest
  @CsvSource({"4, 2, 1, 10.25", "4, 0.5, 2, 10", "2, 2, 2, 10"})
  void survivorsMergeOnlyIfNearUnderARotation(int symmetry, double alike, int left, double mean) {
    Survivors merged = new Survivors(2, 1, 0, symmetry);

    merged.merge(pair(symmetry), 2, alike);

    assertThat(merged.count).isEqualTo(left);
    assertThat(merged.states[0]).isCloseTo(mean, within(1e-12));
    assertThat(merged.states[1]).isCloseTo(0, within(1e-12));
    assertThat(merged.normalise()).isEqualTo(1);
  }

  @Test
  void withTooLittleRoomTheLighterSurvivorIsDroppedAndItsMassShows() {
    Survivors merged = new Survivors(2, 1, 0, 1);

    merged.merge(pair(1), 1, 2);

    assertThat(merged.states[0]).isEqualTo(10);
    assertThat(merged.normalise()).isEqualTo(0.75);
  }

  private static Survivors pair(int symmetry) {
    Survivors pair = new Survivors(2, 1, 0, symmetry);
    pair.start(1);
    pair.weights[0] = 0.25;
    pair.add(pair, 0, 0.75, 0);
    System.arraycopy(new double[] {0, 11, 10, 0}, 0, pair.states, 0, 4);
    return pair;
  }
}
