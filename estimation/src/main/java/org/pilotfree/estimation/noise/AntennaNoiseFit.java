package org.pilotfree.estimation.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.model.Modes;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Finds whether a frame's antennas have one noise power or each its own. Each antenna alone gives a
 * first guess, which expectation maximisation improves at the channel that all of them show. The
 * two hypotheses are then weighed by their evidence.
 */
public final class AntennaNoiseFit {
  /** The prior odds that the powers differ, and the range of each one's log about the others'. */
  private static final double UNEQUAL = 0.1;

  private static final double RANGE = Math.log(1e4);

  /** Powers within this ratio count as equal: that costs under 0.2 dB. */
  private static final double CLOSE = 1.5;

  private static final int ROUNDS = 3;

  /** An instant whose residual is this many times the noise power is taken for an impulse. */
  private static final double IMPULSE = 8;

  private final OutlierInference one;
  private final OutlierInference all;
  private final ChannelState oneState;
  private final ChannelState allState;
  private final SampleFit fit;
  private final double[] pilots;
  private final boolean pilotsAlone;
  private final int symbols;
  private final int counted;
  private final double[] single;
  private final double[] scaled;
  private final double[] powers;
  private final double[] residuals;
  private final double[] best;

  /**
   * The models and the scratch states are for one antenna, and for all.
   *
   * @param pilots a frame's symbols, with 0 for the data
   * @param pilotsAlone whether the data are to be ignored, as a baseline's estimate ignores them
   */
  public AntennaNoiseFit(
      OutlierInference one,
      ChannelState oneState,
      OutlierInference all,
      ChannelState allState,
      Alphabet alphabet,
      double[] pilots,
      boolean pilotsAlone) {
    this.one = one;
    this.oneState = oneState;
    this.all = all;
    this.allState = allState;
    this.pilots = pilots;
    this.pilotsAlone = pilotsAlone;
    fit = new SampleFit(alphabet);
    symbols = allState.symbols();
    counted = (int) IntStream.range(0, symbols).filter(this::counts).count();
    single = new double[2 * symbols];
    scaled = new double[allState.response().length];
    powers = new double[allState.antennas()];
    residuals = new double[powers.length];
    best = new double[powers.length];
  }

  /** Writes the factors that give each antenna the mean noise power. The models must share them. */
  void fit(double[] samples, double[] factors) {
    Arrays.fill(factors, 1);
    // With one pilot in a block, an antenna alone shows nothing of its noise.
    if (pilotsAlone && counted < 2 * oneState.blocks()) {
      return;
    }
    int leader = 0;
    double logLead = Double.NEGATIVE_INFINITY;
    for (int a = 0; a < powers.length; a++) {
      System.arraycopy(samples, a * single.length, single, 0, single.length);
      powers[a] = energy(single) / counted;
      residuals[a] = 0;
      if (powers[a] > 0) {
        // This is how much better a signal explains the antenna than Gaussian noise, but for a
        // constant.
        double log = weigh(one, single, oneState) + counted * Math.log(powers[a]);
        residuals[a] = oneState.noisePower();
        leader = log > logLead ? a : leader;
        logLead = Math.max(log, logLead);
      }
    }
    if (areClose(residuals)) {
      return;
    }
    // With no code, noise passes for a weak signal. So all but the clearest antenna start as noise.
    for (int a = 0; a < powers.length; a++) {
      powers[a] = a == leader || pilotsAlone ? residuals[a] : powers[a];
    }
    double logOdds =
        Math.log(UNEQUAL)
            + (powers.length - 1) * Math.log(Math.sqrt(4 * Math.PI / counted) / RANGE);
    double logBest = weigh(all, samples, allState) - logOdds;
    Arrays.fill(best, 1);
    for (int round = 1; round <= ROUNDS; round++) {
      double log = whiten(samples, factors);
      log += weigh(all, scaled, allState);
      if (log > logBest) {
        logBest = log;
        System.arraycopy(factors, 0, best, 0, best.length);
      }
      findResiduals();
      if (areClose(residuals)) {
        break;
      }
      for (int a = 0; a < powers.length; a++) {
        powers[a] = powers[a] == 0 ? 0 : residuals[a] / (factors[a] * factors[a]);
      }
    }
    System.arraycopy(best, 0, factors, 0, best.length);
  }

  /** Returns a frame's log evidence, and leaves its likeliest channel in a state. */
  private double weigh(OutlierInference model, double[] frame, ChannelState state) {
    model.load(frame, Double.NaN);
    if (pilotsAlone) {
      model.estimate(pilots, state);
      return model.logLikelihood(pilots);
    }
    int modes = model.survey();
    model.probe(Modes.heaviest(model, modes), 0, state);
    return Samples.logSum(Modes.logTotal(model, modes), model.logUnlistedMass())
        - model.logCommonFactor();
  }

  /** Scales the frame by the powers, and returns the log of the Jacobian. */
  private double whiten(double[] samples, double[] factors) {
    double mean = 0;
    for (double power : powers) {
      mean += power / powers.length;
    }
    double log = 0;
    for (int a = 0; a < powers.length; a++) {
      factors[a] = powers[a] == 0 ? 1 : Math.sqrt(mean / powers[a]);
      log += 2 * counted * Math.log(factors[a]);
    }
    AntennaWhitening.scale(samples, factors, 1, scaled);
    return log;
  }

  /** Sets each antenna's expected Σ|y − h·x|² in the scaled frame. */
  private void findResiduals() {
    double[] h = allState.response();
    Arrays.fill(residuals, 0);
    for (int i = 0; i < symbols; i++) {
      fit.load(scaled, allState, i);
      boolean pilot = Samples.isKnown(pilots, i);
      if (!counts(i) || fit.slice() > IMPULSE * powers.length && !pilotsAlone) {
        continue;
      }
      fit.expect();
      double re = pilot ? pilots[2 * i] : fit.nearRe;
      double im = pilot ? pilots[2 * i + 1] : fit.nearIm;
      double variance = pilot ? 0 : Math.max(0, fit.nearEnergy - re * re - im * im);
      for (int a = 0, at = 2 * i; a < powers.length; a++, at += 2 * symbols) {
        double errorRe = scaled[at] - h[at] * re + h[at + 1] * im;
        double errorIm = scaled[at + 1] - h[at] * im - h[at + 1] * re;
        residuals[a] +=
            errorRe * errorRe
                + errorIm * errorIm
                + variance * Samples.energy(h, at / 2, at / 2 + 1);
      }
    }
  }

  /** A silent antenna has the power 0, and is left out. */
  private static boolean areClose(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (double value : values) {
      least = value > 0 ? Math.min(least, value) : least;
      most = Math.max(most, value);
    }
    return most < CLOSE * least;
  }

  private boolean counts(int instant) {
    return !pilotsAlone || Samples.isKnown(pilots, instant);
  }

  private double energy(double[] frame) {
    double sum = 0;
    for (int i = 0; i < symbols; i++) {
      sum += counts(i) ? Samples.energy(frame, i, i + 1) : 0;
    }
    return sum;
  }
}
