package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.pilotfree.receiver.Bench.STANDARD;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Fadings;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.Objective;
import org.pilotfree.estimation.Search;

class EstimatorTest {
  private static final FrameFormat TINY =
      FrameFormat.pilotFree(PolarCodes.dynamicPolar(16, 5), Constellation.QPSK);

  @Test
  void withNothingPrunedTheLikelihoodIsTheMeanOverAllWords() {
    float[] y = new Bench(TINY, Fadings.rayleigh()).next(0.8);
    double sum = 0;
    for (int m = 0; m < 16; m++) {
      float[] hx = Bench.times(word(m), 0.6, -0.3);
      double distance = IntStream.range(0, 16).mapToDouble(i -> Math.pow(y[i] - hx[i], 2)).sum();
      sum += Math.exp(-distance / 0.8) / Math.pow(Math.PI * 0.8, 8) / 16;
    }
    assertThat(new ObjectiveSurface(TINY, Objective.LIKELIHOOD, 16, y, 0.8).at(0.6, -0.3))
        .isCloseTo(Math.log(sum), within(1e-4));
  }

  @Test
  void withNothingPrunedThePosteriorIsTheExactOne() {
    Bench bench = new Bench(TINY, Fadings.rayleigh());
    Receiver receiver =
        Receiver.builder(TINY).channel(ChannelPrior.rayleigh()).listSize(64).maxLists(64).build();
    for (int f = 0; f < 20; f++) {
      float[] y = bench.next(1.5);
      double total = 0;
      double best = 0;
      double meanRe = 0;
      for (int m = 0; m < 16; m++) {
        float[] x = word(m);
        double re = IntStream.range(0, 16).mapToDouble(i -> y[i] * x[i]).sum();
        double im =
            IntStream.range(0, 16).mapToDouble(i -> y[i ^ 1] * x[i] * (1 - 2 * (i % 2))).sum();
        double likelihood = Math.exp((re * re + im * im) / (1.5 * 9.5));
        total += likelihood;
        best = Math.max(best, likelihood);
        meanRe += likelihood * re / 9.5;
      }
      Reception reception = receiver.receive(y, 1.5);
      // Cells that get no list still count in part by chance, though here they hold nothing.
      assertThat(reception.errorProbability()).isCloseTo(1 - best / total, within(0.01));
      assertThat(reception.gain().re()).isCloseTo(meanRe / total, within(0.02));
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachArgmaxFindsTheChannelByEitherSearch(Objective objective) {
    for (Search search : Search.values()) {
      Bench bench = new Bench(STANDARD, Fadings.phase());
      Receiver receiver =
          Receiver.builder(STANDARD).estimator(Estimator.argmax(objective, search)).build();
      for (double noise : new double[] {0.25, 0.1, 1e-10}) {
        float[] frame = bench.next(noise);
        Reception reception =
            search == Search.GRID ? receiver.receive(frame) : receiver.receive(frame, noise);
        assertThat(reception.message()).isEqualTo(bench.message);
        assertThat(reception.lists()).isLessThanOrEqualTo(receiver.maxLists());
        double[] h = bench.channel.gains();
        assertThat(Math.hypot(reception.gain().re() - h[0], reception.gain().im() - h[1]))
            .isLessThan(0.3);
      }
    }
  }

  /**
   * At these SNRs 1 − Q* is Σ e^−|LLR|, far below what a double holds, and the likelihood peaks at
   * the phase of Σ y·conj(x). Both searches must come within their last step of the exact peak.
   */
  @ParameterizedTest
  @EnumSource
  void atHighSnrEachArgmaxFindsThePeakThatExactArithmeticDoes(Objective objective) {
    Bench bench = new Bench(STANDARD, Fadings.phase());
    for (Search search : Search.values()) {
      Receiver receiver =
          Receiver.builder(STANDARD)
              .channel(ChannelPrior.phase())
              .estimator(Estimator.argmax(objective, search))
              .build();
      for (int f = 0; f < 30; f++) {
        double noise = Math.pow(10, -2 - 2 * (f % 3) - f % 2);
        float[] y = bench.next(noise);
        float[] x = new Transmitter(STANDARD).transmit(bench.message);
        double truth = Math.atan2(bench.channel.gains()[1], bench.channel.gains()[0]);
        double deviation = Math.sqrt(noise / 128);
        double peak =
            IntStream.rangeClosed(-400, 400)
                .mapToObj(k -> truth + k * deviation / 20)
                .max(Comparator.comparingDouble(phase -> exactly(objective, x, y, noise, phase)))
                .orElseThrow();
        Reception reception = receiver.receive(y, noise);
        Gain gain = reception.gain();
        assertThat(Math.hypot(gain.re() - Math.cos(peak), gain.im() - Math.sin(peak)))
            .as("%s at N0 = %s", search, noise)
            .isLessThan((0.5 + 1.0 / 20) * deviation);
        assertThat(reception.lists()).isLessThanOrEqualTo(receiver.maxLists());
      }
    }
  }

  /** A function that rises with the objective, for the QPSK symbols x. */
  private static double exactly(
      Objective objective, float[] x, float[] y, double noise, double phase) {
    double cos = Math.cos(phase);
    double sin = Math.sin(phase);
    double[] margins =
        IntStream.range(0, y.length)
            .mapToDouble(i -> 4 * x[i] * (y[i] * cos + (1 - 2 * (i % 2)) * y[i ^ 1] * sin) / noise)
            .toArray();
    if (objective == Objective.LIKELIHOOD) {
      return Arrays.stream(margins).sum();
    }
    double least = Arrays.stream(margins).min().orElseThrow();
    return least - Math.log(Arrays.stream(margins).map(m -> Math.exp(least - m)).sum());
  }

  /** The first fault of the plain argmax: Q* is no likelihood. */
  @Test
  void searchedOverAmplitudeTheCodebookProbabilityOvershootsAndTheLikelihoodDoesNot() {
    Bench bench = new Bench(STANDARD, Fadings.none());
    for (int f = 0; f < 10; f++) {
      float[] frame = bench.next(0.05);
      assertThat(bestAmplitude(new ObjectiveSurface(STANDARD, Objective.CODEBOOK, 8, frame, 0.05)))
          .isGreaterThan(2.5);
      assertThat(
              bestAmplitude(new ObjectiveSurface(STANDARD, Objective.LIKELIHOOD, 8, frame, 0.05)))
          .isCloseTo(1, within(0.11));
    }
  }

  /** The second fault: Γ* is overconfident after a search. */
  @Test
  void theArgmaxIsOverconfidentAndThePosteriorIsNot() {
    Receiver.Builder builder = Receiver.builder(STANDARD).channel(ChannelPrior.phase());
    double[] posterior = wrongAndExpected(builder.build(), p -> p < 0.3);
    double[] argmax =
        wrongAndExpected(
            builder.estimator(Estimator.argmax(Objective.CODEBOOK, Search.GOLDEN)).build(),
            p -> p < 0.3);
    assertThat(argmax[0]).isGreaterThan(2 * argmax[1] + 4 * Math.sqrt(2 * argmax[1]));
    assertThat(posterior[0]).isCloseTo(posterior[1], within(4 * Math.sqrt(posterior[1])));
  }

  @Test
  void pilotEstimatorsHaveTheirClosedFormErrors() {
    Blocks two = Blocks.equal(2);
    FrameFormat format =
        FrameFormat.withPilots(PolarCodes.dynamicReedMuller(128, 64), Constellation.QPSK, two, 4);
    assertPilotError(format, Estimator.leastSquaresPilots(), 2, 2.0 / 4);
    assertPilotError(format, Estimator.mmsePilots(), 2, 2.0 / (4 + 2));
    assertPilotError(format, Estimator.refinedPilots(), 1e-4, 1e-4 / 36);
  }

  @Test
  void blocksWithNoPilotAreRefusedAndThoseWithOneAreNot() {
    PolarCode code = PolarCodes.dynamicReedMuller(128, 64);
    FrameFormat sparse = FrameFormat.withPilots(code, Constellation.QPSK, Blocks.equal(1), 2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Receiver.builder(sparse).blocks(Blocks.equal(4)).build())
        .withMessageContainingAll("no pilot", "withPilots");
    FrameFormat dense = FrameFormat.withPilots(code, Constellation.QPSK, Blocks.equal(1), 4);
    float[] frame = new Transmitter(dense).transmit(new byte[64]);
    assertThat(Receiver.builder(dense).blocks(Blocks.equal(4)).build().receive(frame, 1e-4).gains())
        .hasSize(4)
        .allMatch(gain -> Math.abs(gain.re() - 1) < 0.01);
  }

  /** A squared complex Gaussian error has a deviation equal to its mean. */
  private static void assertPilotError(
      FrameFormat format, Estimator estimator, double noise, double expected) {
    Bench bench = new Bench(format, Fadings.rayleigh(), format.blocks());
    Receiver receiver =
        Receiver.builder(format).channel(ChannelPrior.rayleigh()).estimator(estimator).build();
    double sum = 0;
    for (int f = 0; f < 2500; f++) {
      Gain gain = receiver.receive(bench.next(noise), noise).gains().get(1);
      sum +=
          Math.pow(gain.re() - bench.channel.gains()[2], 2)
              + Math.pow(gain.im() - bench.channel.gains()[3], 2);
    }
    assertThat(sum / 2500 / expected).isCloseTo(1, within(4 / 50.0));
  }

  private static double[] wrongAndExpected(Receiver receiver, Predicate<Double> counted) {
    Bench bench = new Bench(STANDARD, Fadings.phase());
    double[] totals = new double[2];
    for (int f = 0; f < 2000; f++) {
      Reception reception = receiver.receive(bench.next(0.85), 0.85);
      if (counted.test(reception.errorProbability())) {
        totals[0] += Arrays.equals(reception.message(), bench.message) ? 0 : 1;
        totals[1] += reception.errorProbability();
      }
    }
    return totals;
  }

  private static double bestAmplitude(ObjectiveSurface surface) {
    return IntStream.rangeClosed(1, 40)
        .mapToObj(k -> k / 10.0)
        .max(Comparator.comparingDouble(a -> surface.at(a, 0)))
        .orElseThrow();
  }

  private static float[] word(int m) {
    return new Transmitter(TINY)
        .transmit(
            new byte[] {(byte) (m & 1), (byte) (m >> 1 & 1), (byte) (m >> 2 & 1), (byte) (m >> 3)});
  }

  /**
   * At an Es/N0 of −1 dB the data say little of the phase, and the code would lose one frame in
   * 10^5.
   */
  @Test
  void aLongPreambleAndALowRateCodeHaveNoErrorFloor() {
    float[] preamble = new float[128];
    Arrays.fill(preamble, (float) Math.sqrt(0.5));
    FrameFormat format =
        FrameFormat.unpinned(PolarCodes.dynamicPolar(512, 64), Constellation.QPSK)
            .withKnownSymbols(IntStream.range(0, 64).toArray(), preamble);
    Bench bench = new Bench(format, Fadings.withOffset(Fadings.phase(), 0.01));
    Receiver receiver =
        Receiver.builder(format)
            .channel(ChannelPrior.unknown().withMaxOffset(0.01))
            .estimator(Estimator.jointPilots())
            .build();
    assertThat(
            IntStream.range(0, 3000)
                .filter(f -> !bench.isDelivered(receiver.receive(bench.next(1.26), 1.26)))
                .count())
        .isLessThanOrEqualTo(1);
  }
}
