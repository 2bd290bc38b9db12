package org.pilotfree.estimation.noise;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Scores a word under {@link Outliers}. Each symbol that its sample belies is corrected to the
 * nearest one, so that the model fits θ to a frame that has no outlier left.
 */
final class OutlierCorrection {
  private static final int MAX_FITS = 4;

  private final ChannelInference model;
  private final Outliers outliers;
  private final SampleFit fit;
  private final ChannelState state;
  private final double[] pilots;
  private final int points;
  private final int length;
  private final double[] cleaned;
  private final boolean[] altered;
  private final double[] residuals;
  private final int[] suspects;
  private final double[] corrected;
  private final double[] proposed;
  private final double[] bestWord;
  private final double[] bestCorrected;
  private double[] samples = {};
  private double logBest;

  /** The model's greatest log likelihood of the symbols of any word that needed correcting. */
  double logBestCorrected;

  /** The distance that the proposed symbols would save. */
  private double gained;

  /** The model holds the cleaned frame, which differs from the true one at the altered instants. */
  OutlierCorrection(
      ChannelInference model,
      Outliers outliers,
      Alphabet alphabet,
      double[] pilots,
      ChannelState state,
      double[] cleaned,
      boolean[] altered) {
    this.model = model;
    this.outliers = outliers;
    this.pilots = pilots;
    this.state = state;
    this.cleaned = cleaned;
    this.altered = altered;
    fit = new SampleFit(alphabet);
    points = 1 << alphabet.bitsPerSymbol();
    length = state.symbols();
    residuals = new double[length];
    suspects = new int[length];
    corrected = new double[2 * length];
    proposed = new double[2 * length];
    bestWord = new double[2 * length];
    bestCorrected = new double[2 * length];
  }

  void load(double[] frame) {
    samples = frame;
    logBestCorrected = Double.NEGATIVE_INFINITY;
    logBest = Double.NEGATIVE_INFINITY;
  }

  double logLikelihood(double[] symbols) {
    double log = correct(symbols);
    double logCorrected = model.logLikelihood(corrected);
    if (logCorrected > logBestCorrected && !Arrays.equals(corrected, symbols)) {
      logBestCorrected = logCorrected;
    }
    log += logCorrected;
    if (log > logBest) {
      logBest = log;
      System.arraycopy(symbols, 0, bestWord, 0, bestWord.length);
      System.arraycopy(corrected, 0, bestCorrected, 0, bestCorrected.length);
    }
    return log;
  }

  /** A word's corrected symbols, valid until the next call. */
  double[] corrected(double[] symbols) {
    if (logBest > Double.NEGATIVE_INFINITY && Arrays.equals(symbols, bestWord)) {
      return bestCorrected;
    }
    correct(symbols);
    return corrected;
  }

  /** Corrects a word, and returns the log of what the model's likelihood must be multiplied by. */
  private double correct(double[] symbols) {
    System.arraycopy(symbols, 0, corrected, 0, corrected.length);
    for (int round = 1; ; round++) {
      model.estimate(corrected, state);
      findResiduals(symbols);
      double noise = state.noisePower();
      double precision = 1 / noise;
      double log = 0;
      gained = 0;
      double unit = outliers.unit(noise);
      int count = 0;
      for (int i = 0; i < length; i++) {
        double distance = residuals[i] * precision;
        double odds = unit * outliers.floors[i] * Outliers.nearGrowth(distance);
        if (distance < Outliers.NEAR
            && odds < 0.2
            && !altered[i]
            && (round == 1
                || corrected[2 * i] == symbols[2 * i]
                    && corrected[2 * i + 1] == symbols[2 * i + 1])) {
          log += odds * (1 - odds / 2);
        } else {
          suspects[count++] = i;
        }
      }
      if (count > 0) {
        System.arraycopy(corrected, 0, proposed, 0, corrected.length);
      }
      for (int k = 0; k < count; k++) {
        log += weigh(symbols, suspects[k], residuals[suspects[k]] * precision);
      }
      if (gained < OutlierInference.WORTH_A_FIT || round == MAX_FITS) {
        return log;
      }
      System.arraycopy(proposed, 0, corrected, 0, corrected.length);
    }
  }

  private void findResiduals(double[] x) {
    double[] h = state.response();
    for (int i = 0; i < length; i++) {
      residuals[i] = residual(x, h, 2 * i, 2 * i);
    }
    for (int first = x.length; first < h.length; first += x.length) {
      for (int i = 0; i < length; i++) {
        residuals[i] += residual(x, h, 2 * i, first + 2 * i);
      }
    }
  }

  private double residual(double[] x, double[] h, int symbol, int at) {
    double re = samples[at] - h[at] * x[symbol] + h[at + 1] * x[symbol + 1];
    double im = samples[at + 1] - h[at] * x[symbol + 1] - h[at + 1] * x[symbol];
    return re * re + im * im;
  }

  /** One instant's part of that log. If it is an outlier, the nearest symbol is proposed. */
  private double weigh(double[] symbols, int i, double distance) {
    double noise = state.noisePower();
    double gaussian = SampleFit.decay(distance);
    double mixture = gaussian + outliers.floor(i, noise);
    boolean pilot = Samples.isKnown(pilots, i);
    if (!pilot) {
      fit.load(samples, state.response(), length, i, noise);
      mixture =
          gaussian + Outliers.OTHER_SYMBOL * SampleFit.decay(fit.slice()) * fit.rivals() / points;
      fit.setNoise(outliers.llrNoise(i));
      double nearness =
          SampleFit.decay(fit.distance(symbols[2 * i], symbols[2 * i + 1]) - fit.slice());
      mixture += outliers.floor(i, noise) * points * nearness / fit.rivals();
    }
    fit.load(cleaned, state.response(), length, i, noise);
    double shown = fit.distance(corrected[2 * i], corrected[2 * i + 1]);
    if (altered[i] || mixture > 2 * gaussian) {
      // A pilot need not be a point of the constellation, so it becomes whatever its sample shows.
      boolean free = pilot && fit.gain > 0;
      gained += shown - (free ? 0 : fit.slice());
      proposed[2 * i] = free ? fit.re / fit.gain : fit.nearRe;
      proposed[2 * i + 1] = free ? fit.im / fit.gain : fit.nearIm;
    }
    return QuickMath.log(mixture) + shown;
  }
}
