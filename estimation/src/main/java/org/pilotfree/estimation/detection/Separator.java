package org.pilotfree.estimation.detection;

import org.pilotfree.estimation.frontend.SymbolStream;
import org.pilotfree.estimation.numerics.BandedSystem;

/**
 * Parts a burst from another on top of it by their timings alone. The pulse's roll-off gives the
 * band more dimensions than one burst fills, and two bursts share them only if their symbols come
 * at the same instants. Both are taken for Gaussian symbols, so neither gain need be known. The
 * likeliest two timings are searched for, and each of our symbols is estimated by least mean
 * squares. Against an equal burst that gains about 2 dB.
 */
final class Separator {
  /** The symbols of each burst that one of the other's overlaps, on each side. */
  private static final int REACH = 5;

  /** The timings first tried in a symbol period. Each later step halves their distance. */
  private static final int COARSE = 4;

  private static final int HALVINGS = 2;

  /** The variances of our symbols and of the other's, in turn. */
  final double[] variances;

  /** Our timing and the other's, in symbols from the window's first sample. */
  double ours;

  double theirs;

  private final SymbolStream stream;
  private final BurstShape shape;
  private final BandedSystem system;
  private final double[] zeros;
  private final double[] others;
  private final double[] overlaps = new double[2 * REACH];
  private long base;
  private int size;
  private double scale;
  private double noise;
  private double best;

  /** The unknowns solved for so far, each times the band's width: a count of work. */
  long steps;

  Separator(BurstShape shape, SymbolStream stream, int longest) {
    this.shape = shape;
    this.stream = stream;
    variances = new double[2 * longest];
    system = new BandedSystem(2 * longest, 2 * REACH);
    zeros = new double[4 * longest];
    others = new double[2 * longest * shape.antennas()];
  }

  /**
   * Finds both timings in a window of so many symbols, whose variances have been set.
   *
   * @param samples scratch, of the size that {@link #separate} takes
   */
  void findTimings(long first, int count, double gain, double noisePower, double[] samples) {
    base = first;
    size = count;
    scale = gain;
    noise = noisePower;
    best = Double.NEGATIVE_INFINITY;
    for (int a = 0; a < COARSE; a++) {
      for (int b = 1; b < COARSE; b++) {
        consider((double) a / COARSE, (double) (a + b) / COARSE, samples);
      }
    }
    for (int halving = 1; halving <= HALVINGS; halving++) {
      double step = Math.scalb(1.0 / COARSE, -halving);
      for (int which = 0; which < 2; which++) {
        if (!consider(ours + which * step, theirs + (1 - which) * step, samples)) {
          consider(ours - which * step, theirs - (1 - which) * step, samples);
        }
      }
    }
  }

  /** Takes each burst for the other. */
  void swap() {
    double was = ours;
    ours = theirs;
    theirs = was;
  }

  /**
   * Writes each of our symbols times its gain, one antenna after another, and their noise powers.
   */
  void separate(double[] samples, double[] noisePowers) {
    load(ours, theirs, samples);
    for (int from = 0; from < samples.length; from += samples.length / shape.antennas()) {
      match(samples, from);
      system.solve(zeros, variances);
      for (int t = 0; t < size; t++) {
        int i = 2 * t;
        double left = system.variance(i);
        noisePowers[t] = 1 / Math.max(1e-3, 1 / left - 1 / variances[i]);
        samples[from + 2 * t] = system.means[2 * i] * noisePowers[t] / left;
        samples[from + 2 * t + 1] = system.means[2 * i + 1] * noisePowers[t] / left;
      }
    }
  }

  private boolean consider(double a, double b, double[] samples) {
    double first = a - Math.rint(a);
    double second = b - Math.rint(b);
    load(first, second, samples);
    double log = 0;
    for (int from = 0; from < samples.length; from += samples.length / shape.antennas()) {
      match(samples, from);
      log += system.factor(zeros, variances);
    }
    if (log > best) {
      best = log;
      ours = first;
      theirs = second;
    }
    return log == best;
  }

  /** Takes the samples at two timings, and sets how their pulses overlap. */
  private void load(double a, double b, double[] samples) {
    stream.sample(base, a, 0, size, scale, samples);
    stream.sample(base, b, 0, size, scale, others);
    system.clear(2 * size, overlaps.length);
    for (int which = 0; which < 2; which++) {
      overlaps[0] = 1 / noise;
      for (int k = 1; k < overlaps.length; k += 2) {
        double apart = which == 0 ? (k - 1) / 2.0 + b - a : (k + 1) / 2.0 + a - b;
        overlaps[k] = shape.raisedCosine(apart) / noise;
      }
      for (int i = which; i < 2 * size; i += 2) {
        system.setRow(i, overlaps);
      }
    }
  }

  private void match(double[] samples, int from) {
    for (int k = 0; k < 2 * size; k++) {
      system.matched[2 * k - k % 2] = samples[from + k] / noise;
      system.matched[2 * k - k % 2 + 2] = others[from + k] / noise;
    }
    steps += (long) size * overlaps.length;
  }
}
