package org.pilotfree.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.Fading;
import org.pilotfree.channel.Fadings;
import org.pilotfree.channel.Multipath;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.model.PilotInference;

/**
 * On frames of seven symbols, holds the surveys against sums over every sequence of symbols, and
 * the response's bound against the Wiener filter.
 */
class ShortFrameTest {
  private static final int SYMBOLS = 7;
  private static final int FRAMES = 12;
  private static final double DOPPLER = 0.04;
  private static final CorrelatedFading JAKES = CorrelatedFading.jakes(DOPPLER, SYMBOLS);

  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
  private final double[] x = new double[2 * SYMBOLS];
  private final double[] pilots = new double[x.length];

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-3})
  void theBoundOnTheResponseIsTheErrorOfTheWienerFilter(double noise) {
    RealMatrix gain = covariance(1, 0).multiply(MatrixUtils.inverse(covariance(1, noise)));
    assertThat(CramerRao.response(noise, JAKES, SYMBOLS))
        .isCloseTo(noise * gain.getTrace() / SYMBOLS, withinPercentage(0.01));
  }

  /**
   * With next to no signal the bound is the channel's whole power, so no eigenvalue may be lost.
   */
  @ParameterizedTest
  @CsvSource({
    "0.005, 4096",
    "0.004096688548624751, 168",
    "0.3549735359966646, 55",
    "0, 64",
    "0.375, 64"
  })
  void aCovarianceWithManyTinyEigenvaluesIsDecomposed(double doppler, int symbols) {
    assertThat(CramerRao.response(1e12, CorrelatedFading.jakes(doppler, symbols), symbols))
        .isCloseTo(1, within(1e-6));
  }

  /** Calibration within a factor of two needs the mass to within that, on average. */
  @ParameterizedTest
  @CsvSource({
    "doppler, 1, 0, 0.2",
    "doppler, 1, 0, 0.02",
    "doppler, 1, 2, 0.2",
    "multipath, 1, 0, 0.05",
    "multipath, 1, 1, 0.05",
    "rayleigh, 1, 2, 0.2",
    "rayleigh, 2, 0, 0.2",
    "rayleigh, 8, 0, 0.5",
    "rayleigh, 4, 1, 0.3"
  })
  void theSurveyHoldsTheMassOfAllSequences(String channel, int antennas, int known, double noise) {
    Multipath taps = Multipath.of(IntStream.range(0, SYMBOLS).toArray(), 3, 16);
    Fading fading =
        Map.of("doppler", JAKES, "multipath", taps, "rayleigh", Fadings.rayleigh()).get(channel);
    ChannelModel prior =
        Map.of(
                "doppler",
                new CorrelatedPrior(JAKES),
                "multipath",
                new MultipathPrior(taps),
                "rayleigh",
                ChannelPrior.rayleigh())
            .get(channel);
    Arrays.fill(pilots, 0, 2 * known, Math.sqrt(0.5));
    Supplier<ChannelInference> models =
        () -> prior.bind(Constellation.QPSK, Blocks.equal(1), SYMBOLS, antennas);
    ChannelInference model =
        known == 0
            ? models.get()
            : PilotInference.of(
                models,
                Alphabet.of(Constellation.QPSK),
                pilots,
                () -> false,
                new ChannelState(Blocks.equal(1), SYMBOLS, antennas));
    double miss = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
      model.load(receive(fading, antennas, noise), noise);
      int modes = model.survey();
      int further = model.surveyFurther();
      double mass = Math.exp(model.logUnlistedMass());
      for (int mode = 0; mode < (further > 0 ? further : modes); mode++) {
        mass += Math.exp(model.logMass(mode)) * (model.isSignUnknown() ? 2 : 1);
      }
      double sum = 0;
      for (int sequence = 0; sequence < 1 << 2 * (SYMBOLS - known); sequence++) {
        modulate(sequence);
        sum += Math.exp(model.logLikelihood(x));
      }
      miss += Math.abs(Math.log(mass / sum)) / FRAMES;
    }

    assertThat(miss).isLessThan(Math.log(2));
  }

  /** The pilots come first. */
  private void modulate(int sequence) {
    Arrays.setAll(
        x,
        i ->
            pilots[i] != 0
                ? pilots[i]
                : Math.sqrt(0.5) * (1 - 2 * (sequence >> x.length - 1 - i & 1)));
  }

  /** Draws symbols, and returns their samples, one antenna after another. */
  private double[] receive(Fading fading, int antennas, double noise) {
    modulate(random.nextInt());
    ChannelState state = new ChannelState(Blocks.equal(1), SYMBOLS, antennas);
    fading.draw(0, random, state);
    double[] h = state.response();
    double[] y = new double[h.length];
    var gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    for (int at = 0; at < y.length; at += 2) {
      int i = at % x.length;
      y[at] = h[at] * x[i] - h[at + 1] * x[i + 1] + Math.sqrt(noise / 2) * gaussian.sample();
      y[at + 1] = h[at] * x[i + 1] + h[at + 1] * x[i] + Math.sqrt(noise / 2) * gaussian.sample();
    }
    return y;
  }

  private static RealMatrix covariance(double power, double noise) {
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(SYMBOLS).scalarMultiply(noise);
    for (int i = 0; i < SYMBOLS; i++) {
      for (int k = 0; k < SYMBOLS; k++) {
        matrix.addToEntry(i, k, power * BesselJ.value(0, 2 * Math.PI * DOPPLER * Math.abs(i - k)));
      }
    }
    return matrix;
  }
}
