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
  /**
   * The odds that the powers differ, about 0.1, times how much worse it is to miss that. A loud
   * antenna that passes for a strong one loses the frame, while a strong one that passes for a loud
   * one costs a little.
   */
  private static final double UNEQUAL = 3;

  /** The range of the log of each power about the others'. */
  private static final double RANGE = Math.log(1e4);

  /** Powers within this ratio count as equal: that costs under 0.2 dB. */
  private static final double CLOSE = 1.5;

  /** The rounds end at a limit, or once they change no ratio by this much. */
  private static final double SETTLED = 1.2;

  private static final int ROUNDS = 6;

  /** Noise alone does not pass for a signal with this ratio of received power to noise. */
  private static final double STRONG = 10;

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

  /**
   * For each antenna: its received power, the noise power that it shows alone, and the present
   * guess.
   */
  private final double[] received;

  private final double[] alone;
  private final double[] powers;
  private final double[] residuals;
  private final double[] best;
  private double logBest;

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
    received = new double[powers.length];
    alone = new double[powers.length];
  }

  /** Writes the factors that give each antenna the mean noise power. The models must share them. */
  void fit(double[] samples, double[] factors) {
    Arrays.fill(factors, 1);
    // With one pilot in a block, an antenna alone shows nothing of its noise.
    if (pilotsAlone && counted < 2 * oneState.blocks()) {
      return;
    }
    int clearest = 0;
    int quietest = 0;
    double logClearest = Double.NEGATIVE_INFINITY;
    boolean strong = true;
    for (int a = 0; a < powers.length; a++) {
      System.arraycopy(samples, a * single.length, single, 0, single.length);
      received[a] = energy(single) / counted;
      alone[a] = 0;
      if (received[a] > 0) {
        // This is how much better a signal explains the antenna than Gaussian noise, but for a
        // constant.
        double log = weigh(one, single, oneState) + counted * Math.log(received[a]);
        alone[a] = oneState.noisePower();
        clearest = log > logClearest ? a : clearest;
        logClearest = Math.max(log, logClearest);
        quietest = received[a] < received[quietest] || received[quietest] == 0 ? a : quietest;
        strong &= received[a] > STRONG * alone[a];
      }
    }
    if (areWithin(CLOSE, alone) && (strong || pilotsAlone || areWithin(CLOSE, received))) {
      return;
    }
    double logOdds =
        Math.log(UNEQUAL)
            + (powers.length - 1) * Math.log(Math.sqrt(4 * Math.PI / counted) / RANGE);
    logBest = weigh(all, samples, allState) - logOdds;
    Arrays.fill(best, 1);
    climb(samples, factors, clearest);
    if (quietest != clearest && !pilotsAlone) {
      climb(samples, factors, quietest);
    }
    System.arraycopy(best, 0, factors, 0, best.length);
  }

  /** With no code, noise passes for a weak signal. So all but one antenna start as noise. */
  private void climb(double[] samples, double[] factors, int leader) {
    for (int a = 0; a < powers.length; a++) {
      powers[a] = a == leader || pilotsAlone ? alone[a] : received[a];
    }
    for (int round = 1; round <= ROUNDS; round++) {
      double log = whiten(samples, factors);
      log += weigh(all, scaled, allState);
      if (log > logBest) {
        logBest = log;
        System.arraycopy(factors, 0, best, 0, best.length);
      }
      findResiduals();
      if (areWithin(SETTLED, residuals)) {
        break;
      }
      for (int a = 0; a < powers.length; a++) {
        powers[a] = powers[a] == 0 ? 0 : residuals[a] / (factors[a] * factors[a]);
      }
    }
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
  private static boolean areWithin(double ratio, double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (double value : values) {
      least = value > 0 ? Math.min(least, value) : least;
      most = Math.max(most, value);
    }
    return most < ratio * least;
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
