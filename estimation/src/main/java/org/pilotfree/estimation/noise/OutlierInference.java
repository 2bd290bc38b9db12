package org.pilotfree.estimation.noise;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.model.Modes;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Any channel model, under noise with {@link Outliers}. The model itself knows only Gaussian noise,
 * so it is shown a cleaned frame, in which each outlier is moved close to a symbol. It finds θ and
 * the width of its peak there. Each mass and likelihood is then multiplied by the mixture's density
 * of the true samples over the Gaussian density of the cleaned ones, at that θ.
 */
public final class OutlierInference implements ChannelInference {
  private static final int MAX_ROUNDS = 6;

  /** A change in the samples or symbols is worth a new fit if its distance is more than this. */
  static final double WORTH_A_FIT = 6;

  /** Samples of this many times the usual power are cut down before any channel is known. */
  private static final double GROSS = 16;

  private static final double GROSS_IF_VARYING = 100;

  /** From this SNR on the nearest symbol is sure, and an outlier is moved right onto it. */
  private static final double SURE_SNR = 10;

  /** A log that is more than the errors of the modes' masses. */
  private static final double BEYOND_ERROR = 8;

  public final Outliers outliers;

  private final ChannelInference model;
  private final boolean flat;
  private final MixtureDemapper mixture;
  private final OutlierCorrection correction;
  private final SampleFit fit;
  private final ChannelState state;
  private final double[] pilots;
  private final int length;
  private final int points;
  private final double[] cleaned;
  private final double[] firstCleaned;
  private final double[] proposed;
  private final boolean[] altered;
  private final double[] ratios;

  private double[] samples = {};
  private double givenNoise;
  private double told;
  private int modes;
  private double logShift;
  private double logHeaviest;

  private boolean acquired;

  /**
   * The pilots are a frame's symbols, with 0 for each unknown one. The state is scratch.
   *
   * @param flat whether the gain is the same within each block, so that a sample's size can mark it
   */
  public OutlierInference(
      ChannelInference model,
      boolean flat,
      MixtureDemapper mixture,
      Alphabet alphabet,
      double[] pilots,
      ChannelState state) {
    this.model = model;
    this.flat = flat;
    this.mixture = mixture;
    outliers = mixture.outliers();
    this.pilots = pilots;
    this.state = state;
    fit = new SampleFit(alphabet);
    points = 1 << alphabet.bitsPerSymbol();
    length = state.symbols();
    cleaned = new double[state.response().length];
    proposed = new double[cleaned.length];
    firstCleaned = new double[cleaned.length];
    altered = new boolean[length];
    ratios = mixture.ratios;
    correction = new OutlierCorrection(model, outliers, alphabet, pilots, state, cleaned, altered);
  }

  @Override
  public void load(double[] frame, double noisePower) {
    samples = frame;
    givenNoise = noisePower;
    logShift = 0;
    correction.load(frame);
    acquired = false;
    if (outliers.load(frame, noisePower)) {
      outliers.limit(frame, flat ? GROSS : GROSS_IF_VARYING, cleaned);
    }
    model.load(outliers.isActive() ? cleaned : frame, noisePower);
  }

  @Override
  public int survey() {
    acquired = outliers.isActive();
    if (!acquired) {
      return model.survey();
    }
    double first = settle(givenNoise, MAX_ROUNDS);
    if (flat && outliers.hasHeavyTail()) {
      // A burst of mild outliers passes for a frame of noise alone, so start again from the other
      // side.
      System.arraycopy(cleaned, 0, firstCleaned, 0, cleaned.length);
      double firstTold = told;
      outliers.limitBursts(samples, cleaned);
      model.load(cleaned, givenNoise);
      if (!(settle(givenNoise, MAX_ROUNDS) > first)) {
        System.arraycopy(firstCleaned, 0, cleaned, 0, cleaned.length);
        model.load(cleaned, firstTold);
        settle(firstTold, 1);
      }
    }
    return modes;
  }

  /** Acquires and cleans in turn, and returns the log of the heaviest mode's mass. */
  private double settle(double start, int mostRounds) {
    told = start;
    for (int round = 1; ; round++) {
      modes = model.survey();
      int top = Modes.heaviest(model, modes);
      logHeaviest = model.logMass(top);
      model.probe(top, 0, state);
      double fitted = state.noisePower();
      // Outliers that are still in the frame pull θ away, and no sample then fits a given N0.
      double needed = Double.isNaN(told) ? told : neededNoise();
      state.setNoisePower(needed > fitted ? needed : fitted);
      weigh();
      if (round == 1 && !(needed > fitted) && isClean()) {
        return logMass(top);
      }
      double moved = propose();

      boolean settled = moved < WORTH_A_FIT && !(needed > 2 * fitted || 2 * needed < told);
      if (settled || round == mostRounds) {
        state.setNoisePower(fitted);
        if (needed > fitted) {
          weigh();
        }
        logShift = logShift();
        return logMass(top);
      }
      told = needed;
      System.arraycopy(proposed, 0, cleaned, 0, cleaned.length);
      model.load(cleaned, told);
    }
  }

  @Override
  public int surveyFurther() {
    return model.surveyFurther();
  }

  @Override
  public int surveyAgain() {
    return model.surveyAgain();
  }

  @Override
  public boolean isSignUnknown() {
    return model.isSignUnknown();
  }

  @Override
  public double logMass(int mode) {
    return model.logMass(mode) + logShift;
  }

  /**
   * Corrected symbols that fit far better than any mode show a channel that the model has missed.
   */
  @Override
  public double logUnlistedMass() {
    boolean missed = correction.logBestCorrected > logHeaviest + BEYOND_ERROR;
    return Math.max(
            model.logUnlistedMass(),
            missed ? correction.logBestCorrected : Double.NEGATIVE_INFINITY)
        + logShift;
  }

  @Override
  public double share(int mode, int cell) {
    return model.share(mode, cell);
  }

  @Override
  public void probe(int mode, int cell, ChannelState out) {
    model.probe(mode, cell, out);
  }

  @Override
  public double logLikelihood(double[] symbols) {
    return acquired ? correction.logLikelihood(symbols) : model.logLikelihood(symbols);
  }

  @Override
  public void estimate(double[] symbols, ChannelState out) {
    model.estimate(correctedOf(symbols), out);
  }

  @Override
  public void probeNear(double[] symbols, ChannelState out) {
    model.probeNear(correctedOf(symbols), out);
  }

  /**
   * What the masses and likelihoods of the last acquisition share, since the outliers' odds are not
   * probabilities.
   */
  double logCommonFactor() {
    double log = 0;
    for (int i = 0; acquired && i < length; i++) {
      log += QuickMath.log(1 + outliers.odds(i));
    }
    return log;
  }

  /** Whether the last acquisition took any sample for an outlier. */
  public boolean hasCleaned() {
    return acquired && !Arrays.equals(samples, cleaned);
  }

  /** The given noise power, unless the cleaned frame's residual is far above it. */
  private double neededNoise() {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      fit.load(cleaned, state, i);
      sum += nearest(i) * state.noisePower();
    }
    double residual = sum / length / state.antennas();
    return residual > 3 * givenNoise ? residual : givenNoise;
  }

  /** Whether the frame is untouched and needs no cleaning, as most are. If so, sets the shift. */
  private boolean isClean() {
    double log = 0;
    for (int i = 0; i < length; i++) {
      double odds = outliers.odds(i) * ratios[i];
      if (odds > 1) {
        return false;
      }
      log += odds < 0.1 ? odds * (1 - odds / 2) : QuickMath.log(1 + odds);
    }
    Arrays.fill(altered, false);
    logShift = log;
    return Arrays.equals(samples, cleaned);
  }

  private void weigh() {
    mixture.weigh(samples, state, state.noisePower());
  }

  /** Cleans the frame afresh, and returns the distance from the present cleaned one. */
  private double propose() {
    System.arraycopy(samples, 0, proposed, 0, proposed.length);
    double[] h = state.response();
    for (int i = 0; i < length; i++) {
      if (outliers.odds(i) * ratios[i] > 1) {
        fit.load(samples, state, i);
        double distance = nearest(i) / state.antennas();

        double kept =
            distance < 1 ? 1 : fit.gain > SURE_SNR * fit.noisePower ? 0 : 1 / Math.sqrt(distance);
        for (int at = 2 * i; kept < 1 && at < h.length; at += 2 * length) {
          proposed[at] =
              kept * samples[at] + (1 - kept) * (h[at] * fit.nearRe - h[at + 1] * fit.nearIm);
          proposed[at + 1] =
              kept * samples[at + 1] + (1 - kept) * (h[at] * fit.nearIm + h[at + 1] * fit.nearRe);
        }
      }
    }
    double moved = 0;
    for (int at = Arrays.mismatch(proposed, cleaned); at >= 0 && at < h.length; at++) {
      moved += (proposed[at] - cleaned[at]) * (proposed[at] - cleaned[at]);
    }
    return moved / state.noisePower();
  }

  /**
   * The log of the mixture's evidence of the true samples over the Gaussian one of the cleaned. It
   * spends the state.
   */
  private double logShift() {
    Arrays.fill(altered, false);
    for (int at = Arrays.mismatch(samples, cleaned); at >= 0 && at < cleaned.length; at++) {
      altered[at / 2 % length] |= samples[at] != cleaned[at];
    }
    double log = 0;
    for (int i = 0; i < length; i++) {
      double odds = outliers.odds(i) * ratios[i];
      if (altered[i] || odds > 0.1) {
        takeIn(i);
        double gaussian = logEvidence(samples, i);
        double outlier = (isPilot(i) ? 1 : points) * outliers.floor(i, fit.noisePower);
        log += Samples.logSum(gaussian, Math.log(outlier)) - logEvidence(cleaned, i);
      } else {
        log += odds * (1 - odds / 2);
      }
    }
    return log;
  }

  /**
   * Lets a cleaned sample count in its own gain, as it does in a word's fit. Left out, one outlier
   * would count again in each neighbour that it pulls away.
   */
  private void takeIn(int i) {
    fit.load(cleaned, state, i);
    nearest(i);
    double[] h = state.response();
    double variance = state.responseVariances()[i];
    double energy = fit.nearRe * fit.nearRe + fit.nearIm * fit.nearIm;
    double gain = variance / (state.noisePower() + variance * energy);
    for (int at = 2 * i; at < h.length; at += 2 * length) {
      h[at] += gain * (cleaned[at] * fit.nearRe + cleaned[at + 1] * fit.nearIm - energy * h[at]);
      h[at + 1] +=
          gain * (cleaned[at + 1] * fit.nearRe - cleaned[at] * fit.nearIm - energy * h[at + 1]);
    }
    state.responseVariances()[i] = 0;
  }

  private double[] correctedOf(double[] symbols) {
    return acquired ? correction.corrected(symbols) : symbols;
  }

  private double logEvidence(double[] frame, int instant) {
    fit.load(frame, state, instant);
    return isPilot(instant) ? -nearest(instant) : fit.logEvidence();
  }

  /**
   * Slices the loaded instant. In flat fading a pilot may stand at any of the constellation's
   * rotations, so that cleaning does not confirm a mode which an outlier made the heaviest.
   */
  private double nearest(int instant) {
    if (!isPilot(instant)) {
      return fit.slice();
    }
    double re = pilots[2 * instant];
    double im = pilots[2 * instant + 1];
    double along = fit.re * re + fit.im * im;
    double across = fit.im * re - fit.re * im;
    boolean quarter = flat && points > 2 && Math.abs(across) > Math.abs(along);
    double sign = flat ? Math.copySign(1, quarter ? across : along) : 1;
    fit.nearRe = sign * (quarter ? -im : re);
    fit.nearIm = sign * (quarter ? re : im);
    return fit.distance(fit.nearRe, fit.nearIm);
  }

  private boolean isPilot(int instant) {
    return Samples.isKnown(pilots, instant);
  }
}
