package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.NoiseSource;
import org.pilotfree.estimation.ChannelPrior;

/** The whitening of antennas, and the fit that finds each one's noise. */
class UnequalAntennasTest {
  private static final int FRAMES = 200;

  private final Bench bench = new Bench(Bench.STANDARD, Fadings.phase(), Blocks.equal(1), 2);

  /** Each gain then has the error N/n of its own antenna, whose deviation equals its mean. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachGainComesBackOnItsOwnScaleWithItsOwnVariance(boolean told) {
    double[] ratios = {0.5, 20};
    Receiver.Builder builder =
        Receiver.builder(Bench.STANDARD).channel(ChannelPrior.rayleigh()).antennas(2);
    Receiver receiver = (told ? builder.antennaNoise(ratios) : builder).build();
    double[][] sums = new double[2][2];
    double noise = 0;
    for (int f = 0; f < FRAMES; f++) {
      float[] y = next(0.05, ratios);
      Reception reception = told ? receiver.receive(y, 0.05) : receiver.receive(y);
      assertThat(bench.isDelivered(reception)).isTrue();
      noise += reception.noisePower() / FRAMES;
      for (int a = 0; a < 2; a++) {
        Gain gain = reception.gains().get(a);
        double[] h = bench.channel.gains();
        sums[a][0] +=
            Math.pow(Math.hypot(gain.re() - h[2 * a], gain.im() - h[2 * a + 1]), 2) / FRAMES;
        sums[a][1] += gain.variance() / FRAMES;
      }
    }
    for (int a = 0; a < 2; a++) {
      double bound = 0.05 * ratios[a] / 64;
      assertThat(sums[a])
          .containsExactly(new double[] {bound, bound}, within(4 * bound / Math.sqrt(FRAMES)));
    }
    assertThat(noise).isCloseTo(told ? 0.05 : 0.05 * 10.25, withinPercentage(10));
  }

  /** The same frames, on the waterfall: the fit may lose a quarter as many again as the truth. */
  @ParameterizedTest
  @CsvSource({"1, 1.5", "4, 0.95", "40, 0.8"})
  void findingTheRatioCostsLittleBesideBeingToldIt(double ratio, double noise) {
    Receiver.Builder builder = Receiver.builder(Bench.STANDARD).antennas(2);
    Receiver finding = builder.build();
    Receiver told = builder.antennaNoise(1, ratio).build();
    int[] lost = new int[2];
    for (int f = 0; f < FRAMES; f++) {
      float[] y = next(noise, 1, ratio);
      lost[0] += bench.isDelivered(told.receive(y)) ? 0 : 1;
      lost[1] += bench.isDelivered(finding.receive(y)) ? 0 : 1;
    }
    assertThat(lost[0]).isBetween(FRAMES / 40, FRAMES / 2);
    assertThat(lost[1]).isLessThanOrEqualTo(lost[0] + Counts.most(lost[0] / 4.0));
  }

  @Test
  void aLoudAntennaWithNoSignalDoesNoHarm() {
    Receiver receiver = Receiver.builder(Bench.STANDARD).antennas(2).build();
    for (int f = 0; f < 50; f++) {
      float[] y = bench.next(0);
      IntStream.range(0, y.length).filter(at -> at / 2 % 2 == 0).forEach(at -> y[at] = 0);
      NoiseSource.gaussian().withAntennaNoise(40, 1).add(bench.random, 0.2, 2, y);
      assertThat(bench.isDelivered(receiver.receive(y))).isTrue();
    }
  }

  private float[] next(double noisePower, double... ratios) {
    float[] y = bench.next(0);
    NoiseSource.gaussian().withAntennaNoise(ratios).add(bench.random, noisePower, 2, y);
    return y;
  }
}
