package org.pilotfree.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Doppler, offsets, lines of sight and antennas together, against closed forms, to four standard
 * errors. A frame has 14 blocks of 2 symbols, on subcarriers 0 and 5, at 2 antennas.
 */
class CombinedFadingTest {
  private static final int FRAMES = 4000;
  private static final int BLOCKS = Blocks.MAX_OFDM_SYMBOLS;
  private static final int SYMBOLS = 2 * BLOCKS;
  private static final int[] SUBCARRIERS =
      IntStream.range(0, SYMBOLS).map(i -> i % 2 * 5).toArray();
  private static final Multipath TAPS = Multipath.of(SUBCARRIERS, 3, 50);

  /** The taps' covariance between the two subcarriers. */
  private static final double ACROSS = (1 + 2 * Math.cos(2 * Math.PI * 5 / 50)) / 3;

  static Stream<Fading> fadings() {
    return Stream.of(
        Fadings.jakes(0.02),
        Fadings.rician(0, 0.02),
        Fadings.rician(3, 0.02),
        Fadings.rician(Double.POSITIVE_INFINITY, 0.02),
        CorrelatedFading.jakes(0.02, SYMBOLS),
        TAPS,
        Fadings.withPhaseNoise(Fadings.withOffset(TAPS.withDoppler(0.05), 0.1), 0.1),
        CorrelatedFading.ofdm(DelayProfile.tdlD(1e-7), SUBCARRIERS, 3e4));
  }

  @ParameterizedTest
  @MethodSource("fadings")
  void antennasHaveUnitPowerAndFadeIndependently(Fading fading) {
    List<Complex[]> draws = draws(fading, BLOCKS);
    assertCovariance(draws, SYMBOLS + 9, SYMBOLS + 9, Complex.ONE);
    assertCovariance(draws, SYMBOLS + 9, 9, Complex.ZERO);
    assertMean(draws, h -> new Complex(power(h[9]) * power(h[SYMBOLS + 9])), Complex.ONE);
  }

  @Test
  void onSubcarriersDopplerAndAnOffsetMultiplyTheCovarianceBlockByBlock() {
    List<Complex[]> draws = draws(Fadings.withOffset(TAPS.withDoppler(0.04), 0.03), BLOCKS);
    for (int lag : new int[] {0, 1, 5, 13}) {
      double angle = 2 * Math.PI * 0.03 * lag;
      double time = bessel(0.04 * lag) * (lag == 0 ? 1 : Math.sin(angle) / angle);
      assertCovariance(draws, 2 * lag, 0, new Complex(time));
      assertCovariance(draws, SYMBOLS + 2 * lag + 1, SYMBOLS, new Complex(time * ACROSS));
    }
  }

  @Test
  void offSubcarriersDopplerRunsFromSymbolToSymbol() {
    CorrelatedFading slow = CorrelatedFading.jakes(0.01, SYMBOLS);
    List<Complex[]> draws = draws(slow.withDoppler(0.02), BLOCKS);
    assertCovariance(draws, 9, 0, new Complex(bessel(0.09) * bessel(0.18)));
    assertCovariance(
        draws(slow.onSubcarriers().withDoppler(0.02), BLOCKS),
        9,
        0,
        new Complex(bessel(0.09) * bessel(0.08)));
  }

  @Test
  void aDopplerOfZeroTakesAwayTheBlocksPhasesAndLeavesTheFactor() {
    CorrelatedFading still = TAPS.withDoppler(0).covariance();
    assertThat(TAPS.covariance().doppler()).isNaN();
    assertThat(TAPS.covariance().hasBlockPhases()).isTrue();
    assertThat(still.doppler()).isZero();
    assertThat(still.hasBlockPhases()).isFalse();
    assertThat(still.isOnSubcarriers()).isTrue();
    assertThat(still.factor(SYMBOLS)).isEqualTo(TAPS.covariance().factor(SYMBOLS));
    assertCovariance(draws(still, BLOCKS), SYMBOLS - 2, 0, Complex.ONE);
    assertCovariance(draws(TAPS, BLOCKS), SYMBOLS - 2, 0, Complex.ZERO);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TAPS.withDoppler(70))
        .withMessageContaining("cycle a block");
  }

  @Test
  void antennasShareEachBlocksPhase() {
    Complex[] h = draws(TAPS, BLOCKS).get(0);
    for (int i = 2; i < SYMBOLS; i++) {
      Complex other = h[SYMBOLS + i].divide(h[SYMBOLS + i % 2]);
      assertThat(h[i].divide(h[i % 2]).subtract(other).abs()).isLessThan(1e-9);
    }
  }

  @Test
  void anOffsetRotatesEachOfdmSymbolAsAWhole() {
    Fading ones = Fadings.replayResponses(new float[] {1, 0}, 1, new int[SYMBOLS]);
    Fading fading = Fadings.withPhaseNoise(Fadings.withOffset(ones, 0.1), 0);
    ChannelState state = new ChannelState(Blocks.equal(BLOCKS), SYMBOLS, 2);
    fading.draw(0, RandomSource.SPLIT_MIX_64.create(1L), state);
    assertThat(fading.isOnSubcarriers()).isTrue();
    assertThat(Math.abs(state.offset())).isStrictlyBetween(0.0, 0.1);
    for (int i = 0; i < 2 * SYMBOLS; i++) {
      int block = i % SYMBOLS / 2;
      Complex expected =
          ComplexUtils.polar2Complex(1, 2 * Math.PI * state.offset() * (block - 6.5));
      assertThat(at(state.response(), i).subtract(expected).abs()).isLessThan(1e-12);
      assertThat(at(state.gains(), i / 2).subtract(expected).abs()).isLessThan(1e-12);
    }
  }

  /** Over the angles of arrival, a line of sight has the Bessel function too. */
  @ParameterizedTest
  @CsvSource({"0, 2", "3, 1.4375", "Infinity, 1"})
  void flatFadingUnderDopplerKeepsItsFactorAndItsIndependentBlocks(double k, double fourthMoment) {
    List<Complex[]> draws = draws(Fadings.rician(k, 0.03), 2);
    assertMean(draws, h -> new Complex(Math.pow(power(h[13]), 2)), new Complex(fourthMoment));
    assertCovariance(draws, 10, 0, new Complex(bessel(0.3)));
    assertCovariance(draws, 14, 13, Complex.ZERO);
  }

  @Test
  void aFlatLineOfSightHasOneShiftForAllBlocksAndAntennas() {
    Complex[] h = draws(Fadings.rician(Double.POSITIVE_INFINITY, 0.03), 2).get(0);
    Complex step = h[1].divide(h[0]);
    assertThat(Math.abs(step.getArgument())).isStrictlyBetween(0.0, 2 * Math.PI * 0.03);
    assertThat(h[SYMBOLS + 20].divide(h[SYMBOLS + 19]).subtract(step).abs()).isLessThan(1e-12);
  }

  /** A share s of the power in a line of sight gives E|h|⁴ = 2 − s². */
  @ParameterizedTest
  @CsvSource({"D, 13.3", "E, 22"})
  void aProfilesLineOfSightHasItsFactorAndItsShift(String name, double decibels) {
    DelayProfile profile = name.equals("D") ? DelayProfile.tdlD(1e-7) : DelayProfile.tdlE(1e-7);
    assertThat(10 * Math.log10(profile.powers[0] / profile.powers[1]))
        .isCloseTo(decibels, within(1e-9));
    double share = profile.powers[0] / Arrays.stream(profile.powers).sum();
    CorrelatedFading fading = CorrelatedFading.ofdm(profile, SUBCARRIERS, 3e4);
    assertThat(power(at(fading.factor(SYMBOLS), 0))).isCloseTo(share, within(1e-12));
    Function<Complex[], Complex> fourth = h -> new Complex(Math.pow(power(h[7]), 2));
    assertMean(draws(fading, BLOCKS), fourth, new Complex(2 - share * share));
    List<Complex[]> moving = draws(fading.withDoppler(0.05), BLOCKS);
    assertMean(moving, fourth, new Complex(2 - share * share));
    assertCovariance(
        moving,
        2 * 4,
        0,
        ComplexUtils.polar2Complex(share, 2 * Math.PI * 0.7 * 0.2).add((1 - share) * bessel(0.2)));
  }

  @Test
  void eachAntennaReplaysARunOfItsOwn() {
    float[] gains = {0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0, 7, 0};
    ChannelState state = new ChannelState(Blocks.equal(1), 2, 2);
    Fadings.replaySymbols(gains, 2).draw(1, () -> 0, state);
    assertThat(state.response()).containsExactly(2, 0, 3, 0, 6, 0, 7, 0);
    Fadings.replayResponses(gains, 2, new int[] {1, 0}).draw(2, () -> 0, state);
    assertThat(state.response()).containsExactly(5, 0, 4, 0, 1, 0, 0, 0);
  }

  private static List<Complex[]> draws(Fading fading, int blocks) {
    var random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    ChannelState state = new ChannelState(Blocks.equal(blocks), SYMBOLS, 2);
    return IntStream.range(0, FRAMES)
        .mapToObj(
            frame -> {
              fading.draw(frame, random, state);
              return IntStream.range(0, 2 * SYMBOLS)
                  .mapToObj(i -> at(state.response(), i))
                  .toArray(Complex[]::new);
            })
        .toList();
  }

  private static void assertCovariance(List<Complex[]> draws, int i, int k, Complex expected) {
    assertMean(draws, h -> h[i].multiply(h[k].conjugate()), expected);
  }

  private static void assertMean(
      List<Complex[]> draws, Function<Complex[], Complex> statistic, Complex expected) {
    for (Function<Complex, Double> part :
        List.<Function<Complex, Double>>of(Complex::getReal, Complex::getImaginary)) {
      SummaryStatistics values = new SummaryStatistics();
      draws.forEach(h -> values.addValue(part.apply(statistic.apply(h))));
      assertThat(values.getMean())
          .isCloseTo(
              part.apply(expected),
              within(4 * values.getStandardDeviation() / Math.sqrt(FRAMES) + 1e-9));
    }
  }

  private static double bessel(double cycles) {
    return BesselJ.value(0, 2 * Math.PI * cycles);
  }

  private static double power(Complex gain) {
    return gain.abs() * gain.abs();
  }

  private static Complex at(double[] pairs, int index) {
    return new Complex(pairs[2 * index], pairs[2 * index + 1]);
  }
}
