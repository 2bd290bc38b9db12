package org.pilotfree.estimation.equaliser;

import java.util.Arrays;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.BandedSystem;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;

/**
 * Undoes a fitted channel by expectation propagation. Each symbol's prior is stood in for by a
 * Gaussian, its site, so that the posterior is one banded system. That gives each symbol a flat
 * channel of its own, by which the constellation corrects the site. The cost grows with the square
 * of the echoes' span, and hardly with the constellation.
 *
 * <p>A symbol near either end may be silence, so the same pass weighs the burst's starts.
 */
public final class Equaliser {
  /** The share of the way to its new value that a site moves in a pass. */
  private static final double DAMPING = 0.6;

  /** The least and the greatest variance of a site. */
  private static final double SUREST = 1e-6;

  private static final double VAGUEST = 4;

  /** Each symbol's own channel says exp(2·Re(conj(x)·matched) − gain·|x|²) of it. */
  public final double[] matched;

  public final double[] gains;

  /** The log likelihood of each start in the last range, against silence. */
  public final double[] logStarts;

  private final ChannelFit fit;
  private final TapFit taps;
  private final SampleFit sample;
  private final double logPoints;
  private final int symbols;
  private final double[] pilots;
  private final BandedSystem system;
  private final double[] row;
  private final double[] siteMeans;
  private final double[] siteVariances;

  /** The probability that each symbol is in the burst. */
  private final double[] present;

  private final double[] logSums;
  private int first;
  private int starts;
  private int count;

  /** The pilots are a burst's symbols, with 0 for each unknown one. */
  public Equaliser(ChannelFit fit, Alphabet alphabet, double[] pilots) {
    this.fit = fit;
    this.pilots = pilots;
    taps = fit.taps;
    symbols = pilots.length / 2;
    sample = new SampleFit(alphabet);
    logPoints = Math.log(alphabet.size);
    matched = new double[2 * taps.longest];
    gains = new double[taps.longest];
    logStarts = new double[taps.longest];
    system = new BandedSystem(taps.longest, taps.taps);
    row = new double[2 * taps.taps];
    siteMeans = new double[matched.length];
    siteVariances = new double[taps.longest];
    present = new double[taps.longest + 1];
    logSums = new double[taps.longest + 1];
  }

  /** Starts on a burst that begins at one of so many samples. With pilots, that must be one. */
  public void start(int firstStart, int startCount) {
    first = firstStart;
    starts = startCount;
    count = starts + symbols - 1;
    Arrays.fill(siteMeans, 0, 2 * count, 0);
    for (int i = 0; i < count; i++) {
      siteVariances[i] = (Math.min(i, starts - 1) - Math.max(-1, i - symbols)) / (double) starts;
      if (starts == 1 && Samples.isKnown(pilots, i)) {
        System.arraycopy(pilots, 2 * i, siteMeans, 2 * i, 2);
        siteVariances[i] = SUREST;
      }
    }
  }

  /** Runs so many passes at the fit's channel, and gives the fit the symbols' moments. */
  public void equalise(int passes) {
    int span = fit.lastUsed - fit.firstUsed + 1;
    sumEquations(span);
    Arrays.fill(taps.input, 0, 2 * taps.size, 0);
    Arrays.fill(taps.inputVariances, 0, taps.size, 0);
    for (int pass = 0; pass < (span > 1 ? passes : 1); pass++) {
      system.solve(siteMeans, siteVariances);
      for (int i = 0; i < count; i++) {
        double precision = 1 / system.variance(i);
        gains[first + i] = Math.max(1e-9, precision - 1 / siteVariances[i]);
        for (int k = 2 * i; k < 2 * i + 2; k++) {
          matched[2 * first + k] = system.means[k] * precision - siteMeans[k] / siteVariances[i];
        }
      }
      weighStarts();
      for (int i = 0; i < count; i++) {
        correct(i);
      }
      fit.steps += (long) count * (span + 2);
    }
  }

  /** The likeliest start. */
  public int bestStart() {
    int best = first;
    for (int s = first; s < first + starts; s++) {
      best = logStarts[s] > logStarts[best] ? s : best;
    }
    return best;
  }

  /** Writes the likeliest value of each symbol of a burst that begins at a sample. */
  public void decide(int start, double[] word) {
    for (int i = 0; i < symbols; i++) {
      load(start + i);
      sample.slice();
      boolean known = Samples.isKnown(pilots, i);
      word[2 * i] = known ? pilots[2 * i] : sample.nearRe;
      word[2 * i + 1] = known ? pilots[2 * i + 1] : sample.nearIm;
    }
  }

  /** Minus the log probability of such a word, to which no symbol adds more than a limit. */
  public double surprise(int start, double[] word, double largest) {
    double sum = 0;
    for (int i = 0; i < symbols; i++) {
      load(start + i);
      double own = sample.distance(word[2 * i], word[2 * i + 1]) + sample.logEvidence();
      sum += Samples.isKnown(pilots, i) ? 0 : Math.min(largest, own);
    }
    return sum;
  }

  private void load(int at) {
    sample.set(matched[2 * at], matched[2 * at + 1], gains[at], 0, 1);
  }

  private void sumEquations(int span) {
    system.clear(count, span);
    // The fit leaves less than the true noise, and its own error adds as much again.
    double trust = 1 / (1 + 2 * fit.freedom);
    for (int t = 0; t < taps.size; t++) {
      double weight = trust * fit.track.trust[t] * taps.precisions[t];
      int oldest = t - taps.first - fit.lastUsed - first;
      for (int a = 0; a < fit.antennas; a++) {
        for (int k = 0; k < span; k++) {
          taps.tap(a, fit.lastUsed - k, t, row, 2 * k);
        }
        Vectors.multiply(row, 0, span, fit.track.apart[2 * t], fit.track.apart[2 * t + 1]);
        int at = 2 * (a * taps.longest + t);
        system.add(row, oldest, weight, taps.samples[at], taps.samples[at + 1]);
      }
    }
  }

  private void weighStarts() {
    for (int i = 0; i < count; i++) {
      load(first + i);
      boolean always = i >= starts - 1 && i < symbols;
      logSums[i + 1] = logSums[i] + (always ? 0 : sample.logEvidence() - logPoints);
    }
    for (int s = 0; s < starts; s++) {
      logStarts[first + s] = logSums[s + symbols] - logSums[s];
    }
    double top = logStarts[bestStart()];
    double total = 0;
    Arrays.fill(present, 0, count + 1, 0);
    for (int s = 0; s < starts; s++) {
      double share = SampleFit.decay(top - logStarts[first + s]);
      present[s] += share;
      present[s + symbols] -= share;
      total += share;
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += present[i];
      present[i] = Math.max(0, Math.min(1, sum / total));
    }
  }

  /** Moves a site so that the Gaussian posterior has the symbol's true mean and variance. */
  private void correct(int i) {
    int at = first + i;
    if (starts == 1 && Samples.isKnown(pilots, i)) {
      System.arraycopy(pilots, 2 * i, taps.input, 2 * at, 2);
      return;
    }
    load(at);
    sample.expect();
    double re = present[i] * sample.nearRe;
    double im = present[i] * sample.nearIm;
    double variance = Math.max(0, present[i] * sample.nearEnergy - re * re - im * im);
    taps.input[2 * at] = re;
    taps.input[2 * at + 1] = im;
    taps.inputVariances[at] = variance < SUREST ? 0 : variance;
    double precision = Math.max(1 / VAGUEST, 1 / Math.max(SUREST, variance) - gains[at]);
    double meanRe = (re * (precision + gains[at]) - matched[2 * at]) / precision;
    double meanIm = (im * (precision + gains[at]) - matched[2 * at + 1]) / precision;
    siteMeans[2 * i] += DAMPING * (meanRe - siteMeans[2 * i]);
    siteMeans[2 * i + 1] += DAMPING * (meanIm - siteMeans[2 * i + 1]);
    siteVariances[i] += DAMPING * (1 / precision - siteVariances[i]);
  }
}
