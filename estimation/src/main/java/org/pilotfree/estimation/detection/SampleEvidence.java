package org.pilotfree.estimation.detection;

import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.numerics.Samples;

/**
 * A sample's log evidence for an unknown symbol against noise, as g0(|y|) + g(|y|)·cos M(∠y − φ),
 * for a constellation with M rotations at one SNR. Signal and noise have the power 1 together.
 */
final class SampleEvidence {
  private static final int STEPS = 128;
  private static final int ANGLES = 16;
  private static final double LARGEST = 4;

  final double amplitude;
  final double noisePower;

  private final double[] means = new double[STEPS + 1];
  private final double[] harmonics = new double[STEPS + 1];

  SampleEvidence(Alphabet alphabet, double snr) {
    noisePower = 1 / (1 + snr);
    amplitude = Math.sqrt(1 - noisePower);
    int bits = alphabet.bitsPerSymbol();
    double[] points = alphabet.table;
    for (int k = 0; k < ANGLES; k++) {
      double angle = Math.PI * (k + 0.5) / ANGLES;
      double re = Math.cos(angle / alphabet.symmetry()) * LARGEST / STEPS;
      double im = Math.sin(angle / alphabet.symmetry()) * LARGEST / STEPS;
      double weight = 2 * Math.cos(angle) / ANGLES;
      for (int step = 0; step <= STEPS; step++) {
        double log = exact(points, step * re, step * im) - bits * Samples.LOG_2;
        means[step] += log / ANGLES;
        harmonics[step] += weight * log;
      }
    }
  }

  /** g0 for a sample's size. */
  double mean(double size) {
    return lookUp(means, size);
  }

  /** g for a sample's size. */
  double harmonic(double size) {
    return lookUp(harmonics, size);
  }

  private double exact(double[] points, double re, double im) {
    double log = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < points.length; i += 2) {
      double energy = points[i] * points[i] + points[i + 1] * points[i + 1];
      double match = 2 * (re * points[i] + im * points[i + 1]) - amplitude * energy;
      log = Samples.logSum(log, amplitude * match / noisePower);
    }
    return log;
  }

  /** Past its end, a table goes on in a straight line. */
  private static double lookUp(double[] table, double size) {
    double steps = size * (STEPS / LARGEST);
    int step = steps < STEPS - 1 ? (int) steps : STEPS - 1;
    return table[step] + (steps - step) * (table[step + 1] - table[step]);
  }
}
