package org.pilotfree.estimation.acquisition;

import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.likelihood.Frame;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.prior.GainPrior;

/**
 * The posterior of all blocks' gains, and of the noise power if that is unknown, at one carrier
 * offset and with the symbols unknown. An unknown noise power has the scale-free prior 1/N0.
 */
final class BlindFit {
  private static final int MAX_NOISE_STEPS = 24;
  private static final int MAX_NODES = 30;
  private static final double NEGLIGIBLE = 1.2;

  /** A rise that Newton's method promises is believed up to this. */
  private static final double TRUSTED_RISE = 0.5;

  final BlindGain[] gains;
  final PhaseCells cells;
  double noisePower;

  private final Alphabet alphabet;
  private final Frame frame;
  private final int[] boundaries;

  /** The gains as they move along the ridge of the noise power. */
  private final BlindGain[] ridge;

  BlindFit(Setup setup, GainPrior prior, double cellWidth) {
    alphabet = setup.alphabet();
    frame = setup.frame();
    boundaries = setup.groups();
    gains = new BlindGain[boundaries.length - 1];
    ridge = new BlindGain[gains.length];
    for (int b = 0; b < gains.length; b++) {
      Evidence evidence = new Evidence(alphabet, boundaries[b], boundaries[b + 1]);
      gains[b] = new BlindGain(alphabet, prior, evidence);
      ridge[b] = new BlindGain(alphabet, prior, evidence);
    }
    cells = new PhaseCells(gains, cellWidth);
  }

  void copy(BlindFit other) {
    noisePower = other.noisePower;
    cells.reset();
    for (int b = 0; b < gains.length; b++) {
      gains[b].copy(other.gains[b]);
    }
  }

  /** N0 if it is known, or else from the samples' sizes: for PSK, by two of their moments. */
  double guessNoise() {
    if (!frame.isNoiseUnknown()) {
      return frame.noisePower;
    }
    double[] y = frame.samples;
    double weakest = Double.POSITIVE_INFINITY;
    double sum = 0;
    for (int b = 0; b < gains.length; b++) {
      double second = 0;
      double fourth = 0;
      for (int i = 2 * boundaries[b]; i < 2 * boundaries[b + 1]; i += 2) {
        double power = y[i] * y[i] + y[i + 1] * y[i + 1];
        second += power;
        fourth += power * power;
      }
      int n = boundaries[b + 1] - boundaries[b];
      weakest = Math.min(weakest, second / n);
      sum += second - Math.sqrt(Math.max(second * second / 3, 2 * second * second - n * fourth));
    }
    return Math.max(
        frame.floor,
        alphabet.constantEnergy
            ? Math.max(sum / frame.symbols, weakest / 100)
            : 2 * weakest / BlindGain.smoothSnr(alphabet));
  }

  /** Makes the next climb start from a new guess, and not from the last peak. */
  void restart() {
    noisePower = Double.NaN;
  }

  /**
   * Moves to the peak, and returns the log mass at its noise power. An unknown one is fitted by
   * expectation maximisation.
   *
   * @param y the frame's samples, with any offset taken out
   */
  double climb(double[] y) {
    cells.reset();
    boolean afresh = Double.isNaN(noisePower);
    noisePower = afresh ? guessNoise() : noisePower;
    for (BlindGain gain : gains) {
      gain.evidence.load(y);
      if (afresh) {
        gain.guess(noisePower);
      }
    }
    int n = frame.symbols;
    for (int step = 1; ; step++) {
      double log = 0;
      double residual = 0;
      for (BlindGain gain : gains) {
        log += gain.climb(noisePower, frame.isNoiseUnknown() ? TRUSTED_RISE : BlindGain.CONVERGED);
        residual += gain.evidence.residual;
      }
      double next = Math.max(frame.floor, residual / Math.max(1, n - gains.length));
      boolean settled = Math.abs(next / noisePower - 1) < 1 / Math.sqrt(n);
      if (!frame.isNoiseUnknown() || settled || step == MAX_NOISE_STEPS) {
        return log;
      }
      noisePower = next;
    }
  }

  /**
   * Takes the mass that {@link #climb} returned, and integrates it over an unknown noise power. At
   * low SNR signal and noise can hardly be told apart, and the posterior is a long ridge that
   * Laplace's method would miss. This steps along it to both ends, and leaves the fit at the mean
   * of log N0.
   */
  double integrateNoise(double logCentre) {
    if (!frame.isNoiseUnknown()) {
      return logCentre;
    }
    double step = 2.4 / Math.sqrt(frame.symbols);
    double peak = logCentre;
    double total = peak;
    double meanShift = 0;
    for (int direction = -1; direction <= 1; direction += 2) {
      for (int b = 0; b < gains.length; b++) {
        ridge[b].copy(gains[b]);
      }
      double factor = QuickMath.exp(direction * step);
      double noise = noisePower;
      double last = logCentre;
      for (int node = 1; node <= MAX_NODES && noise * factor >= frame.floor; node++) {
        double log = 0;
        for (BlindGain gain : ridge) {
          gain.shiftToNoise(noise * (factor - 1));
          log += gain.climb(noise * factor, TRUSTED_RISE);
        }
        noise *= factor;
        double fall = last - log;
        last = log;
        boolean ends = log < peak - NEGLIGIBLE && fall > 1;
        // Towards more noise the ridge is taken to go on falling as fast, and the other way far
        // faster.
        log -= ends && direction > 0 ? QuickMath.log(1 - SampleFit.decay(fall)) : 0;
        total = Samples.logSum(total, log);
        meanShift += (direction * node * step - meanShift) * SampleFit.decay(total - log);
        peak = Math.max(peak, log);
        if (ends || log < peak - 3 * NEGLIGIBLE) {
          break;
        }
      }
    }
    double mean = noisePower * QuickMath.exp(meanShift);
    for (BlindGain gain : gains) {
      gain.shiftToNoise(mean - noisePower);
      if (Math.abs(meanShift) > step) {
        gain.climb(mean, TRUSTED_RISE);
      }
    }
    noisePower = mean;
    return total + QuickMath.log(step);
  }
}
