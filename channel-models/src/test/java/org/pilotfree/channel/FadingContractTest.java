package org.pilotfree.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.simple.RandomSource;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each channel against its closed-form moments, to four standard errors. */
class FadingContractTest {
  private static final int LAG = 10;

  /** The channel, E|h|^4, and the correlation of two gains a lag apart. */
  static Stream<Arguments> channels() {
    double angle = 2 * Math.PI * 0.02 * LAG;
    return Stream.of(
        Arguments.of(Fadings.phase(), 1, 1),
        Arguments.of(Fadings.rayleigh(), 2, 1),
        Arguments.of(Fadings.rician(3), (9 + 4 * 3 + 2) / 16.0, 1),
        Arguments.of(Fadings.jakes(0.02), 2, BesselJ.value(0, angle)),
        Arguments.of(CorrelatedFading.jakes(0.02, 24), 2, BesselJ.value(0, angle)),
        Arguments.of(
            CorrelatedFading.ofdm(
                DelayProfile.of(new double[] {0, 1e-6}, new double[] {3, 3}),
                IntStream.range(0, 24).toArray(),
                2e4),
            2,
            (1 + Math.cos(angle)) / 2),
        Arguments.of(Fadings.withOffset(Fadings.phase(), 0.02), 1, Math.sin(angle) / angle),
        Arguments.of(Fadings.withPhaseNoise(Fadings.phase(), 0.3), 1, Math.exp(-0.09 * LAG / 2)),
        Arguments.of(
            Multipath.of(IntStream.range(0, 24).toArray(), 3, 50),
            2,
            (1 + 2 * Math.cos(angle)) / 3));
  }

  @ParameterizedTest
  @MethodSource("channels")
  void hasItsMoments(Fading fading, double fourthMoment, double correlation) {
    assertMean(fading, h -> h[0], 0);
    assertMean(fading, h -> h[0] * h[0] + h[1] * h[1], 1);
    assertMean(fading, h -> Math.pow(h[0] * h[0] + h[1] * h[1], 2), fourthMoment);
    assertMean(fading, h -> h[0] * h[2 * LAG] + h[1] * h[2 * LAG + 1], correlation);
  }

  @Test
  void blocksAreIndependent() {
    assertMean(Fadings.rayleigh(), h -> h[22] * h[24] + h[23] * h[25], 0);
  }

  @Test
  void underAnOffsetEachGainIsTheResponseAtItsBlocksCentre() {
    ChannelState state = drawn(Fadings.withOffset(Fadings.rayleigh(), 0.1));
    double[] h = state.response();
    assertThat(state.gains())
        .containsExactly(new double[] {h[2], h[3], h[12], h[13]}, within(1e-12));
  }

  @Test
  void faintPhaseNoiseLeavesThoseGainsAsTheyAre() {
    Fading offset = Fadings.withOffset(Fadings.rayleigh(), 0.1);
    assertThat(drawn(Fadings.withPhaseNoise(offset, 1e-9)).gains())
        .containsExactly(drawn(offset).gains(), within(1e-7));
  }

  @Test
  void twoOffsetsAddUp() {
    ChannelState state = drawn(Fadings.withOffset(Fadings.withOffset(Fadings.phase(), 0.1), 0.1));
    double[] response = state.response().clone();
    state.spreadGains();
    assertThat(state.response()).containsExactly(response, within(1e-12));
  }

  @Test
  void aShortArrayIsRefusedWithTheLengthNeeded() {
    Noise noise = new Noise(RandomSource.SPLIT_MIX_64.create(1L));
    ChannelState state = new ChannelState(Blocks.equal(1), 4);
    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> noise.transmit(new float[6], state, 1, new float[8]),
            () -> noise.transmit(new float[8], state, 1, new float[6]),
            () -> noise.transmitBpsk(new byte[8], 1, new float[6]),
            () -> Constellation.QPSK.demap(new double[8], new double[6], 1, new float[8]),
            () -> Constellation.QAM16.demap(new double[4], new double[4], 1, new float[6]),
            () -> ChannelState.turn(new double[8], 0, 4, 0.1, new double[6]))) {
      assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll("6", "8");
    }
  }

  @Test
  void aReplayGoesOnFromFrameToFrameAndStartsAgain() {
    ChannelState state = new ChannelState(Blocks.equal(1), 2);
    Fadings.replaySymbols(new float[] {1, 2, 3, 4, 5, 6}, 2).draw(1, () -> 0, state);
    assertThat(state.response()).containsExactly(5, 6, 1, 2);
  }

  @Test
  void measuredResponsesComeOneToAFrameOnTheListedSubcarriers() {
    float[] gains = {1, 2, 3, 4, 5, 6, 7, 8};
    ChannelState state = new ChannelState(Blocks.equal(1), 3);
    Fadings.replayResponses(gains, 2, new int[] {1, 0, 1}).draw(3, () -> 0, state);
    assertThat(state.response()).containsExactly(7, 8, 5, 6, 7, 8);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fadings.replayResponses(gains, 3, new int[1]))
        .withMessageContaining("4 gains");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fadings.replayResponses(gains, 2, new int[] {2}))
        .withMessageContaining("0 to 1");
  }

  private static ChannelState drawn(Fading fading) {
    ChannelState state = new ChannelState(Blocks.ofLengths(3, 7), 10);
    fading.draw(0, RandomSource.SPLIT_MIX_64.create(1L), state);
    return state;
  }

  private static void assertMean(
      Fading fading, ToDoubleFunction<double[]> statistic, double expected) {
    var random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    ChannelState state = new ChannelState(Blocks.equal(2), 24);
    SummaryStatistics values = new SummaryStatistics();
    for (int frame = 0; frame < 10_000; frame++) {
      fading.draw(frame, random, state);
      values.addValue(statistic.applyAsDouble(state.response()));
    }
    assertThat(values.getMean())
        .isCloseTo(expected, within(4 * values.getStandardDeviation() / 100 + 1e-9));
  }
}
