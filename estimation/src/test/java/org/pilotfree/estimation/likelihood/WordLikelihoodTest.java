package org.pilotfree.estimation.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.estimation.Dense;
import org.pilotfree.estimation.prior.GainPrior;
import org.pilotfree.estimation.prior.LinearPrior;

/**
 * What {@link BlockFit}, and {@link MixtureFit} over {@link LinearFit}, give beyond the likelihood
 * and the mean, which the contract of the channel models holds.
 */
class WordLikelihoodTest {
  private static final int SYMBOLS = 32;
  private static final int ANTENNAS = 2;
  private static final double DOPPLER = 0.01;
  private static final double NOISE = 0.01;
  private static final int[] WHOLE = {0, SYMBOLS};

  private final Random random = new Random(1);
  private final double[] x = new double[2 * SYMBOLS];
  private final Frame frame = new Frame(SYMBOLS, ANTENNAS, 1e-10);

  @Test
  void aSymbolIsProbedAtWhatTheOtherSamplesSayOfItsGain() {
    WordLikelihood fit = new MixtureFit(LinearPrior.ofBlocks(WHOLE, DOPPLER, 0), frame);
    load(fit, 0.005);
    ChannelState near = newState();
    fit.probeNear(x, near);
    for (int i = 0; i < SYMBOLS; i++) {
      double[] without = x.clone();
      Dense.set(without, i, Complex.ZERO);
      ChannelState others = newState();
      fit.estimate(without, others);
      double variance = others.responseVariances()[i];
      assertThat(near.responseVariances()[i]).isCloseTo(variance, withinPercentage(0.01));
      for (int at = i; at < ANTENNAS * SYMBOLS; at += SYMBOLS) {
        assertThat(Dense.at(near.response(), at).subtract(Dense.at(others.response(), at)).abs())
            .isLessThan(1e-3 * Math.sqrt(variance));
      }
    }
  }

  /** The gains' size is 1, so the likeliest scale is the frame's own power. */
  @Test
  void betweenPilotsTheVarianceIsTheWienerFiltersError() {
    WordLikelihood fit = new MixtureFit(LinearPrior.ofBlocks(WHOLE, DOPPLER, 0), frame);
    load(fit, 0.002);
    Arrays.setAll(x, at -> at / 2 % 8 == 3 ? x[at] : 0);
    ChannelState estimate = newState();
    fit.estimate(x, estimate);
    RealMatrix prior =
        Dense.of(
            SYMBOLS,
            SYMBOLS,
            (i, k) ->
                new Complex(
                    frame.power * BesselJ.value(0, 2 * Math.PI * DOPPLER * Math.abs(i - k))));
    RealMatrix cross = Dense.diagonal(x).multiply(prior);
    RealMatrix received =
        cross.multiply(Dense.diagonal(x).transpose()).add(Dense.identity(SYMBOLS, NOISE));
    RealMatrix error =
        prior.subtract(cross.transpose().multiply(MatrixUtils.inverse(received)).multiply(cross));
    for (int i = 0; i < SYMBOLS; i++) {
      assertThat(estimate.responseVariances()[i])
          .isCloseTo(i % 8 == 3 ? 0 : error.getEntry(2 * i, 2 * i), within(1e-3 * NOISE));
    }
  }

  /** The bound is N0 over 2·(2π)²·Σ|h·x|²·(t − its mean)², and χ² has the variance 2. */
  @Test
  void aBlocksOffsetHasTheErrorOfItsBound() {
    WordLikelihood fit = new BlockFit(WHOLE, ANTENNAS, GainPrior.of(0, 1), 0.05);
    int frames = 400;
    double sum = 0;
    for (int f = 0; f < frames; f++) {
      double offset = 0.09 * (random.nextDouble() - 0.5);
      load(fit, offset);
      double[] moments = new double[3];
      for (int at = 0; at < x.length; at++) {
        for (int power = 0; power < 3; power++) {
          moments[power] += ANTENNAS * x[at] * x[at] * Math.pow(Math.floor(at / 2.0), power);
        }
      }
      double information =
          8 * Math.PI * Math.PI * (moments[2] - moments[1] * moments[1] / moments[0]) / NOISE;
      ChannelState estimate = newState();
      fit.estimate(x, estimate);
      sum += Math.pow(estimate.offset() - offset, 2) * information;
    }
    assertThat(sum / frames).isCloseTo(1, within(4 * Math.sqrt(2.0 / frames)));
  }

  /** Samples that were multiplied by s have the gain s·h, so their prior has the power s². */
  @ParameterizedTest
  @CsvSource({"0, 1", "0.8, 0.2", "1, 0"})
  void aScaledAntennaHasAScaledPrior(double direct, double scattered) {
    GainPrior prior = GainPrior.of(direct, scattered);
    double[] scales = {0.5, 3};
    prior.scaleAntennas(scales);
    WordLikelihood both = new BlockFit(WHOLE, ANTENNAS, prior, 0);
    load(both, 0);
    ChannelState together = newState();
    both.estimate(x, together);
    double sum = 0;
    for (int a = 0; a < ANTENNAS; a++) {
      double power = scales[a] * scales[a];
      WordLikelihood one =
          new BlockFit(WHOLE, 1, GainPrior.of(power * direct, power * scattered), 0);
      Frame own = new Frame(SYMBOLS, 1, 1e-10);
      own.load(Arrays.copyOfRange(frame.samples, a * x.length, (a + 1) * x.length), NOISE);
      one.load(own);
      sum += one.logLikelihood(x);
      ChannelState alone = new ChannelState(Blocks.equal(1), SYMBOLS);
      one.estimate(x, alone);
      assertThat(Arrays.copyOfRange(together.gains(), 2 * a, 2 * a + 2))
          .containsExactly(alone.gains(), within(1e-9));
      assertThat(together.variances()[a]).isCloseTo(alone.variances()[0], withinPercentage(1e-4));
    }
    assertThat(both.logLikelihood(x)).isCloseTo(sum, within(1e-6));
  }

  /** Random 16-QAM, under a gain of size 1 at each antenna and an offset. */
  private void load(WordLikelihood fit, double offset) {
    double[] points = Constellation.QAM16.points();
    IntStream.range(0, SYMBOLS).forEach(i -> Dense.set(x, i, Dense.at(points, random.nextInt(16))));
    double[] y = new double[ANTENNAS * x.length];
    for (int a = 0; a < ANTENNAS; a++) {
      double phase = random.nextDouble();
      for (int i = 0; i < SYMBOLS; i++) {
        Complex noise =
            new Complex(random.nextGaussian(), random.nextGaussian())
                .multiply(Math.sqrt(NOISE / 2));
        Dense.set(
            y,
            a * SYMBOLS + i,
            Dense.phasor(phase + offset * i).multiply(Dense.at(x, i)).add(noise));
      }
    }
    frame.load(y, NOISE);
    fit.load(frame);
  }

  private static ChannelState newState() {
    return new ChannelState(Blocks.equal(1), SYMBOLS, ANTENNAS);
  }
}
