package org.pilotfree.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.pilotfree.receiver.Bench.STANDARD;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.DelayProfile;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Multipath;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.PolarCodes;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.estimation.CorrelatedPrior;
import org.pilotfree.estimation.CramerRao;
import org.pilotfree.estimation.MultipathPrior;

/** Channels that vary, antennas and pilots, with their options together. */
class RealChannelsTest {
  /**
   * Every eighth frame has an impulse. The scale is far from 1, and the noise power is not given.
   */
  @ParameterizedTest
  @CsvSource({
    "multipath, QPSK, 1, 0",
    "multipath, QPSK, 4, 0",
    "multipath, BPSK, 2, 0",
    "multipath, QAM16, 2, 0",
    "multipath, QAM16, 2, 3",
    "wide, QAM16, 1, 0",
    "wide, QAM16, 1, 8",
    "doppler, QPSK, 1, 0",
    "doppler, QAM16, 2, 0",
    "doppler, BPSK, 1, 4",
    "tdl, QPSK, 2, 0",
    "tdl, QPSK, 1, 4"
  })
  void aChannelThatVariesIsFollowedAtHighSnr(
      String name, Constellation constellation, int count, int pilots) {
    PolarCode code = PolarCodes.dynamicReedMuller(256, 93);
    FrameFormat format =
        pilots == 0
            ? FrameFormat.pilotFree(code, constellation)
            : FrameFormat.withPilots(code, constellation, Blocks.equal(count), pilots);
    int n = format.symbols();
    int[] subcarriers = IntStream.range(0, n).map(i -> i % (n / count)).toArray();
    Multipath taps = Multipath.of(subcarriers, name.equals("wide") ? 21 : 5, 256);
    CorrelatedFading other =
        name.equals("tdl")
            ? CorrelatedFading.ofdm(DelayProfile.tdlA(100e-9), subcarriers, 3e4)
            : CorrelatedFading.jakes(0.5 / n, n);
    boolean multipath = name.equals("multipath") || name.equals("wide");
    Bench bench = new Bench(format, multipath ? taps : other, Blocks.equal(count));
    Receiver receiver =
        Receiver.builder(format)
            .blocks(Blocks.equal(count))
            .channel(multipath ? new MultipathPrior(taps) : new CorrelatedPrior(other))
            .estimator(pilots == 0 ? Estimator.posterior() : Estimator.jointPilots())
            .build();
    for (int f = 0; f < 24; f++) {
      double noisePower = f % 3 == 0 ? 0 : 1e-4;
      float[] frame = Bench.times(bench.next(noisePower), 1e-3, 0);
      frame[21] += f % 8 == 1 ? 0.1f : 0;
      assertThat(bench.isDelivered(receiver.receive(frame))).as("frame %d", f).isTrue();
      double[] response = receiver.lastResponse();
      double error =
          IntStream.range(0, 2 * n)
              .mapToDouble(i -> Math.pow(1e3 * response[i] - bench.channel.response()[i], 2))
              .sum();
      // Least squares leaves N0 for each unknown, of which there are under 16.
      assertThat(error).as("frame %d", f).isLessThan(1e-4 * (16 + 4 * Math.sqrt(16)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, QPSK, 1, 0, 0",
    "8, QPSK, 4, 0, 0",
    "3, QAM16, 2, 0.002, 0",
    "4, BPSK, 1, 0.05, 0",
    "4, QPSK, 2, 0.01, 2"
  })
  void eachAntennasGainsAreOnTheBound(
      int antennas, Constellation constellation, int count, double maxOffset, int pilots) {
    PolarCode code = PolarCodes.dynamicReedMuller(256, 93);
    Blocks blocks = Blocks.equal(count);
    FrameFormat format =
        pilots == 0
            ? FrameFormat.pilotFree(code, constellation)
            : FrameFormat.withPilots(code, constellation, blocks, pilots);
    Bench bench =
        new Bench(format, Fadings.withOffset(Fadings.rayleigh(), maxOffset), blocks, antennas);
    Receiver receiver =
        Receiver.builder(format)
            .blocks(blocks)
            .antennas(antennas)
            .channel(ChannelPrior.unknown().withMaxOffset(maxOffset))
            .estimator(pilots == 0 ? Estimator.posterior() : Estimator.jointPilots())
            .build();
    int gains = 100 * antennas * count;
    double error = 0;
    for (int f = 0; f < 100; f++) {
      Reception reception = receiver.receive(bench.next(0.01));
      assertThat(bench.isDelivered(reception)).isTrue();
      assertThat(reception.gains()).hasSize(antennas * count);
      for (int g = 0; g < antennas * count; g++) {
        error +=
            Math.pow(reception.gains().get(g).re() - bench.channel.gains()[2 * g], 2)
                + Math.pow(reception.gains().get(g).im() - bench.channel.gains()[2 * g + 1], 2);
      }
    }
    assertThat(error / gains / CramerRao.gain(0.01, format.symbols() / count))
        .isCloseTo(1, within(4 / Math.sqrt(gains)));
  }

  @Test
  void aDeadAntennaAndAConstantAtEachDoNoHarm() {
    Bench bench = new Bench(STANDARD, Fadings.phase(), Blocks.equal(1), 3);
    Receiver receiver = Receiver.builder(STANDARD).antennas(3).removeDc(true).build();
    for (int f = 0; f < 30; f++) {
      float[] frame = bench.next(0.1);
      for (int i = 0; i < frame.length; i++) {
        frame[i] = i % 6 < 2 ? 0 : frame[i] + i % 6;
      }
      assertThat(bench.isDelivered(receiver.receive(frame))).isTrue();
    }
  }

  /** The bare code holds each word's three rotations, which only the pilot tells apart. */
  @Test
  void aKnownSymbolAnywhereSettlesWhatTheCodeCannot() {
    FrameFormat format =
        FrameFormat.bare(PolarCodes.reedMuller(128, 64), Constellation.QPSK)
            .withKnownSymbols(new int[] {41}, new float[] {0, -2});
    Bench bench = new Bench(format, Fadings.phase());
    Receiver receiver = Receiver.builder(format).estimator(Estimator.jointPilots()).build();
    for (int f = 0; f < 50; f++) {
      assertThat(bench.isDelivered(receiver.receive(bench.next(0.05), 0.05))).isTrue();
    }
  }

  @Test
  void anImpulseOnOneOfTwoPilotsDoesNotPickTheRotation() {
    FrameFormat format = STANDARD.withKnownSymbols(new int[] {0, 30}, new float[] {1, 0, 0, 1});
    Bench bench = new Bench(format, Fadings.phase());
    Receiver receiver = Receiver.builder(format).estimator(Estimator.jointPilots()).build();
    for (int f = 0; f < 100; f++) {
      float[] frame = bench.next(0.03);
      frame[f % 2] += 9;
      assertThat(bench.isDelivered(receiver.receive(frame))).isTrue();
    }
  }

  @Test
  void whatDoesNotFitIsRefusedWithTheFix() {
    CorrelatedPrior doppler = new CorrelatedPrior(CorrelatedFading.jakes(0.01, 60));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Receiver.builder(STANDARD).channel(doppler).build())
        .withMessageContainingAll("60", "64");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Receiver.builder(STANDARD).antennas(2).antennaNoise(1, 2, 3).build())
        .withMessageContainingAll("3 antennas", "2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Receiver.builder(STANDARD).antennas(2).build().receive(new float[128]))
        .withMessageContainingAll("256", "antenna");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> STANDARD.withKnownSymbols(new int[] {3, 3}, new float[] {1, 0, 1, 0}))
        .withMessageContaining("Known symbol 1");
  }
}
