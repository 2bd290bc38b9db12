package org.pilotfree.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Modulation;

/**
 * What {@link ChannelModel} and {@link ChannelInference} promise, for every {@link ModelKind}. A
 * new model joins by a row there.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ChannelModelContractTest {
  /** Two rings, which only a half turn maps onto themselves. */
  private static final Modulation TABLE =
      Modulation.ofPoints(
          new double[] {1, 0, 0, 1, -1, 0, 0, -1, 2, 1, -1.2, 2.2, -2, -1, 1.2, -2.2});

  private static final int SHORT = 12;
  private static final int LONG = 48;
  private static final int MOST_SURVEYS = 100;

  record Case(ModelKind kind, Modulation modulation, int antennas) {}

  /** A third of them, which has each kind and each modulation. */
  List<Case> cases() {
    List<Case> all = everyCase();
    return IntStream.range(0, all.size()).filter(i -> i % 3 == 0).mapToObj(all::get).toList();
  }

  /** The antennas go round, so that each kind and each modulation meets 1, 2 and 3 of them. */
  static List<Case> everyCase() {
    List<Modulation> modulations = new ArrayList<>(List.of(Constellation.values()));
    modulations.add(TABLE);
    List<Case> cases = new ArrayList<>();
    for (ModelKind kind : ModelKind.values()) {
      for (int m = 0; m < modulations.size(); m++) {
        cases.add(new Case(kind, modulations.get(m), 1 + (kind.ordinal() + m) % 3));
      }
    }
    return cases;
  }

  @ParameterizedTest
  @EnumSource
  void aModelSaysWhatItIs(ModelKind kind) {
    ModelKind.Instance prior = kind.of(SHORT);
    ChannelModel model = prior.model();
    assertThat(model.isSelective()).isEqualTo(!kind.isFlat());
    assertThat(model.isBlockFading()).isEqualTo(kind.isFlat() && kind != ModelKind.AWGN);
    assertThat(model.isAmplitudeKnown()).isEqualTo(model.isBlockFading() && prior.direct() == 1);
    assertThat(model.maxOffset()).isEqualTo(prior.maxOffset());
    if (kind.blocks.count() > 1) {
      assertThat(model.hasIndependentBlocks()).isEqualTo(kind.phases() > 1);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theLikelihoodAndTheEstimateAreThoseOfDenseAlgebra(Case c) {
    Link link = new Link(c, SHORT);
    for (double noise : new double[] {2, 0.3}) {
      double[] y = link.next(noise);
      link.model.load(y, noise);
      DensePosterior exact = DensePosterior.of(c.kind, link.prior, link.x, y, noise);
      ChannelState estimate = link.estimate(link.x);
      // The closed forms are exact. An offset, or the scale's posterior, is taken at its peak.
      boolean closed = c.kind.isFlat() && !c.kind.hasOffset();
      assertThat(link.model.logLikelihood(link.x))
          .isCloseTo(exact.logLikelihood(), within(closed ? 1e-4 : c.kind.isFlat() ? 0.15 : 0.05));
      assertThat(squaredDistance(estimate.response(), exact.mean()))
          .isLessThan(closed ? 1e-8 : exact.variance() / 4);
      if (closed) {
        assertThat(Arrays.stream(estimate.variances()).average().orElseThrow())
            .isCloseTo(exact.variance(), within(1e-4));
      }
      assertThat(estimate.noisePower()).isEqualTo(noise);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aSymbolOfZeroIsUnknownAndItsSampleIsIgnored(Case c) {
    Link link = new Link(c, SHORT);
    double[] y = link.next(0.1);
    double[] pilots = link.x.clone();
    double[] other = y.clone();
    for (int at = 0; at < y.length; at += 6) {
      Arrays.fill(pilots, at % pilots.length, at % pilots.length + 2, 0);
      // A quarter turn leaves the frame's power as it was.
      other[at] = -y[at + 1];
      other[at + 1] = y[at];
    }
    for (double told : new double[] {0.1, Double.NaN}) {
      link.model.load(y, told);
      ChannelState first = link.estimate(pilots);
      link.model.load(other, told);
      assertThat(numbers(link.estimate(pilots))).containsExactly(numbers(first), within(1e-9));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void anUnknownNoisePowerIsIntegratedOverItsLog(Case c) {
    Link link = new Link(c, LONG);
    double[] y = link.next(0.05);
    double[] wrong = link.x.clone();
    IntStream.range(10, 14).forEach(at -> wrong[at] = -wrong[at]);
    double[] misses = new double[2];
    for (int w = 0; w < 2; w++) {
      double[] x = w == 0 ? link.x : wrong;
      double step = 0.1;
      double integral =
          logSum(
              IntStream.range(-45, 10)
                  .mapToDouble(
                      k -> {
                        link.model.load(y, Math.exp(k * step));
                        return link.model.logLikelihood(x) + Math.log(step);
                      }));
      link.model.load(y, Double.NaN);
      misses[w] = link.model.logLikelihood(x) - integral;
    }
    // A known gain leaves out the integral's width, which all words share.
    assertThat(misses[0]).isCloseTo(c.kind == ModelKind.AWGN ? misses[1] : 0, within(0.1));
    assertThat(misses[1]).isCloseTo(misses[0], within(0.2));
    assertThat(Math.log(link.estimate(link.x).noisePower() / 0.05))
        .isCloseTo(0, within(4 / Math.sqrt(LONG * c.antennas)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void atAHighSnrAModeHoldsTheChannelAndTheMassIsThatOfTheWord(Case c) {
    Link link = new Link(c, LONG);
    double noise = 1e-5;
    for (double told : new double[] {noise, Double.NaN}) {
      link.model.load(link.next(noise), told);
      int modes = link.survey();
      double least = Double.POSITIVE_INFINITY;
      for (int mode = 0; mode < modes; mode++) {
        RealVector h = new ArrayRealVector(link.probe(mode).response());
        least = Math.min(least, squaredDistance(link.channel.response(), h));
        if (link.model.isSignUnknown()) {
          least = Math.min(least, squaredDistance(link.channel.response(), h.mapMultiply(-1)));
        }
      }
      assertThat(least).as("the nearest mode's squared error").isLessThan(noise);
      // Only the word and its rotations have mass. The two sides each fit an unknown N0 their way.
      assertThat(link.logMass(modes) - c.kind.phases() * Math.log(c.modulation.symmetry()))
          .isCloseTo(link.model.logLikelihood(link.x), within(told > 0 ? Math.log(2) : 3));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void modesAndCellsKeepTheirPromises(Case c) {
    Link link = new Link(c, SHORT);
    for (double told : new double[] {0.2, Double.NaN}) {
      link.model.load(link.next(0.2), told);
      int modes = link.survey();
      assertThat(modes).isPositive();
      assertThat(link.model.isSignUnknown()).isEqualTo(c.kind != ModelKind.AWGN);
      assertThat(link.logMass(modes)).isFinite();
      for (int mode = 0; mode < Math.min(modes, 8); mode++) {
        assertCells(link, mode);
      }
      double[] masses = link.masses(modes);
      int surveys = 0;
      for (int more; (more = link.model.surveyAgain()) > 0; masses = link.masses(more)) {
        assertThat(++surveys).as("surveys before there is nowhere left").isLessThan(MOST_SURVEYS);
        assertThat(link.masses(more)).startsWith(masses);
      }
    }
  }

  private static void assertCells(Link link, int mode) {
    ChannelState state = link.newState();
    double sum = 0;
    double last = 1;
    for (int cell = 0; link.model.share(mode, cell) > 0; cell++) {
      assertThat(link.model.share(mode, cell)).isLessThanOrEqualTo(last + 1e-9);
      last = link.model.share(mode, cell);
      sum += last;
      link.model.probe(mode, cell, state);
      assertThat(Arrays.stream(numbers(state)).allMatch(Double::isFinite)).isTrue();
      assertThat(state.noisePower()).isPositive();
    }
    assertThat(sum).as("the cells' shares").isPositive().isLessThan(1 + 1e-6);
  }

  /** The factor is a rotation, times a size too where the prior has no scale. */
  @ParameterizedTest
  @MethodSource("cases")
  void aFactorThatThePriorCannotSeeChangesOnlyTheChannel(Case c) {
    Link link = new Link(c, SHORT);
    double[] y = link.next(0.1);
    Complex factor =
        c.kind == ModelKind.AWGN
            ? Complex.ONE
            : Dense.phasor(0.137).multiply(c.kind.isOnAnyScale() ? 3e5 : 1);
    double power = factor.abs() * factor.abs();
    for (double told : new double[] {0.1, Double.NaN}) {
      link.model.load(y, told);
      double log = link.model.logLikelihood(link.x);
      double odds = link.logMass(link.survey()) - log;
      ChannelState before = link.estimate(link.x);
      link.model.load(times(y, factor), told * power);
      double after = link.model.logLikelihood(link.x);
      assertThat(after + SHORT * c.antennas * Math.log(power)).isCloseTo(log, within(1e-3));
      ChannelState estimate = link.estimate(link.x);
      assertThat(times(estimate.response(), factor.reciprocal()))
          .containsExactly(before.response(), within(1e-4));
      assertThat(estimate.noisePower() / power).isCloseTo(before.noisePower(), within(1e-4));
      // A flat acquisition's grid of phases stays where it is.
      assertThat(link.logMass(link.survey()) - after)
          .isCloseTo(
              odds,
              within(!c.kind.isFlat() ? 0.1 : c.kind.hasOffset() ? 2 * Math.log(2) : Math.log(2)));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aFrameOwesNothingToEarlierOnesAndIsLeftAsItWas(Case c) {
    Link used = new Link(c, SHORT);
    double[] y = used.next(0.1);
    double[] x = used.x.clone();
    double[] kept = y.clone();
    for (double told : new double[] {0.1, Double.NaN}) {
      double[] fresh = new Link(c, SHORT).everything(y, told, x);
      // The earlier frame is far stronger, in the same array, and its noise is told the other way.
      System.arraycopy(times(used.next(1e-4), new Complex(100)), 0, y, 0, y.length);
      used.everything(y, Double.isNaN(told) ? 1 : Double.NaN, x);
      System.arraycopy(kept, 0, y, 0, y.length);
      assertThat(used.everything(y, told, x)).containsExactly(fresh);
      assertThat(y).containsExactly(kept);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void anyFiniteFrameGivesFiniteAnswers(Case c) {
    Link link = new Link(c, SHORT);
    double[] clean = link.next(0);
    double[] single = new double[clean.length];
    single[5] = 1;
    double[] constant = new double[clean.length];
    Arrays.fill(constant, 0.5);
    for (double[] y : List.of(clean, single, constant)) {
      for (double told : new double[] {1e-20, Double.NaN}) {
        link.model.load(y, told);
        double[] answers = {link.logMass(link.model.survey()), link.model.logLikelihood(link.x)};
        assertThat(
                Stream.of(answers, numbers(link.probe(0)), numbers(link.estimate(link.x)))
                    .flatMapToDouble(Arrays::stream)
                    .allMatch(Double::isFinite))
            .as("%s, told %s", y == clean ? "clean" : y == single ? "one sample" : "constant", told)
            .isTrue();
      }
    }
  }

  private static double squaredDistance(double[] response, RealVector other) {
    return DensePosterior.power(other.subtract(new ArrayRealVector(response)));
  }

  private static double[] times(double[] values, Complex factor) {
    return IntStream.range(0, values.length / 2)
        .mapToObj(i -> Dense.at(values, i).multiply(factor))
        .flatMapToDouble(value -> DoubleStream.of(value.getReal(), value.getImaginary()))
        .toArray();
  }

  /** All that a state holds, with 0 for no offset. */
  private static double[] numbers(ChannelState state) {
    double[] scalars = {state.noisePower(), Double.isNaN(state.offset()) ? 0 : state.offset()};
    return Stream.of(
            state.response(), state.gains(), state.variances(), state.responseVariances(), scalars)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static double logSum(DoubleStream logs) {
    double[] all = logs.toArray();
    double top = Arrays.stream(all).max().orElseThrow();
    return top + Math.log(Arrays.stream(all).map(log -> Math.exp(log - top)).sum());
  }

  /** A bound model, and seeded frames of random symbols for it. */
  private static final class Link {
    final ModelKind.Instance prior;
    final ChannelInference model;
    final ChannelState channel;
    final double[] x;
    private final Case c;
    private final Random random;

    Link(Case c, int symbols) {
      this.c = c;
      random = new Random(1000L * c.kind.ordinal() + c.modulation.bitsPerSymbol());
      prior = c.kind.of(symbols);
      model = prior.model().bind(c.modulation, c.kind.blocks, symbols, c.antennas);
      x = new double[2 * symbols];
      channel = newState();
    }

    double[] next(double noise) {
      byte[] bits = new byte[x.length / 2 * c.modulation.bitsPerSymbol()];
      IntStream.range(0, bits.length).forEach(i -> bits[i] = (byte) random.nextInt(2));
      c.modulation.modulate(bits, x);
      prior.fading().draw(0, RandomSource.XO_SHI_RO_256_PP.create(random.nextLong()), channel);
      double[] y = new double[channel.response().length];
      for (int i = 0; i < y.length / 2; i++) {
        Complex clean = Dense.at(channel.response(), i).multiply(Dense.at(x, i % (x.length / 2)));
        y[2 * i] = clean.getReal() + Math.sqrt(noise / 2) * random.nextGaussian();
        y[2 * i + 1] = clean.getImaginary() + Math.sqrt(noise / 2) * random.nextGaussian();
      }
      return y;
    }

    ChannelState newState() {
      return new ChannelState(c.kind.blocks, x.length / 2, c.antennas);
    }

    /** Surveys as a receiver in doubt does. */
    int survey() {
      int modes = model.survey();
      int further = model.surveyFurther();
      return further > 0 ? further : modes;
    }

    double[] masses(int modes) {
      return IntStream.range(0, modes).mapToDouble(model::logMass).toArray();
    }

    /** That of all modes, with both signs, and of what is in none. */
    double logMass(int modes) {
      double listed =
          logSum(Arrays.stream(masses(modes))) + (model.isSignUnknown() ? Math.log(2) : 0);
      return logSum(DoubleStream.of(listed, model.logUnlistedMass()));
    }

    ChannelState probe(int mode) {
      ChannelState state = newState();
      model.probe(mode, 0, state);
      return state;
    }

    ChannelState estimate(double[] symbols) {
      ChannelState state = newState();
      model.estimate(symbols, state);
      return state;
    }

    /** Asks all that can be asked of a frame. */
    double[] everything(double[] y, double told, double[] symbols) {
      model.load(y, told);
      List<double[]> answers = new ArrayList<>();
      answers.add(masses(survey()));
      answers.add(masses(model.surveyAgain()));
      answers.add(numbers(probe(0)));
      answers.add(new double[] {model.logUnlistedMass(), model.logLikelihood(symbols)});
      answers.add(numbers(estimate(symbols)));
      ChannelState near = newState();
      model.probeNear(symbols, near);
      answers.add(numbers(near));
      return answers.stream().flatMapToDouble(Arrays::stream).toArray();
    }
  }
}
