package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.soft.QuickMath;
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
  private final int[] boundaries;
  private final int symbols;

  /** The gains as they move along the ridge of the noise power. */
  private final BlindGain[] ridge;

  BlindFit(Alphabet alphabet, GainPrior prior, int[] boundaries, double cellWidth) {
    this.alphabet = alphabet;
    this.boundaries = boundaries;
    symbols = boundaries[boundaries.length - 1];
    gains = new BlindGain[boundaries.length - 1];
    ridge = new BlindGain[gains.length];
    Arrays.setAll(
        gains,
        b ->
            new BlindGain(
                alphabet, prior, new Evidence(alphabet, boundaries[b], boundaries[b + 1])));
    Arrays.setAll(ridge, b -> new BlindGain(alphabet, prior, gains[b].evidence));
    cells = new PhaseCells(gains, cellWidth);
  }

  void copy(BlindFit other) {
    noisePower = other.noisePower;
    cells.reset();
    for (int b = 0; b < gains.length; b++) {
      gains[b].copy(other.gains[b]);
    }
  }

  /** A noise power from the samples' sizes alone: for PSK, by their second and fourth moments. */
  double guessNoise(double[] y, double floor) {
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
        floor,
        alphabet.constantEnergy
            ? Math.max(sum / symbols, weakest / 100)
            : 2 * weakest / BlindGain.smoothSnr(alphabet));
  }

  /**
   * Moves to the peak, from a new guess or from the last peak.
   *
   * @param noise N0, or NaN to fit that too, by expectation maximisation
   */
  void climb(double[] y, double noise, double floor, boolean afresh) {
    cells.reset();
    for (BlindGain gain : gains) {
      gain.evidence.load(y);
    }
    if (afresh) {
      noisePower = Double.isNaN(noise) ? guessNoise(y, floor) : noise;
      for (BlindGain gain : gains) {
        gain.guess(noisePower);
      }
    }
    for (int step = 1; ; step++) {
      double residual = 0;
      for (BlindGain gain : gains) {
        gain.climb(noisePower, Double.isNaN(noise) ? TRUSTED_RISE : BlindGain.CONVERGED);
        residual += gain.residual;
      }
      double next = Math.max(floor, residual / Math.max(1, symbols - gains.length));
      if (!Double.isNaN(noise)
          || Math.abs(next / noisePower - 1) < 1 / Math.sqrt(symbols)
          || step == MAX_NOISE_STEPS) {
        return;
      }
      noisePower = next;
    }
  }

  /** After {@link #climb}, returns the log of the whole mass. */
  double integrate(double noise, double floor) {
    double log = 0;
    for (BlindGain gain : gains) {
      log += gain.logMass;
    }
    return Double.isNaN(noise) ? integrateNoise(log, floor) : log;
  }

  /**
   * At low SNR signal and noise can hardly be told apart, and the posterior is a long ridge that
   * Laplace's method would miss. This steps along it to both ends, and leaves the fit at the mean
   * of log N0.
   */
  private double integrateNoise(double logCentre, double floor) {
    double step = 2.4 / Math.sqrt(symbols);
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
      for (int node = 1; node <= MAX_NODES && noise * factor >= floor; node++) {
        double log = 0;
        for (BlindGain gain : ridge) {
          gain.shiftToNoise(noise * (factor - 1));
          gain.climb(noise * factor, TRUSTED_RISE);
          log += gain.logMass;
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
