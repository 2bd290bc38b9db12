package org.pilotfree.estimation.acquisition;

import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.likelihood.SampleFit;

/**
 * A sample's log evidence for an unknown symbol against noise alone, as g0 + g·cos M(∠y − φ) for a
 * constellation with M rotations. Both terms are tabulated against the sample's size, for a gain of
 * size 1 and one noise power.
 */
public final class Harmonic {
  private static final int STEPS = 256;
  private static final int ANGLES = 16;

  public final double noisePower;

  private final Alphabet alphabet;
  private final double[] means = new double[STEPS + 1];
  private final double[] weights = new double[STEPS + 1];
  private final double stepsPerUnit;

  /** Past the largest size, the tables go on in a straight line. */
  public Harmonic(Alphabet alphabet, double noisePower, double largest) {
    this.alphabet = alphabet;
    this.noisePower = noisePower;
    stepsPerUnit = STEPS / largest;
    SampleFit fit = new SampleFit(alphabet);
    for (int k = 0; k < ANGLES; k++) {
      double angle = Math.PI * (k + 0.5) / ANGLES;
      double re = Math.cos(angle / alphabet.symmetry()) / stepsPerUnit;
      double im = Math.sin(angle / alphabet.symmetry()) / stepsPerUnit;
      for (int step = 0; step <= STEPS; step++) {
        fit.set(step * re, step * im, 1, 0, noisePower);
        double log = fit.logEvidence() - Math.log(alphabet.size);
        means[step] += log / ANGLES;
        weights[step] += 2 * Math.cos(angle) * log / ANGLES;
      }
    }
  }

  /**
   * One table for any SNR, to be read by {@link #scale}. Where the points' sizes differ, it finds
   * the peaks but not their masses.
   */
  Harmonic(Alphabet alphabet) {
    this(
        alphabet,
        alphabet.constantEnergy ? 1 : alphabet.spacing / 6.4,
        alphabet.constantEnergy
            ? 32 / Math.min(2, alphabet.spacing)
            : 1.5 * Math.sqrt(alphabet.peakEnergy));
  }

  /** What a sample's size is multiplied by, for g at another gain and noise power. */
  double scale(double amplitude, double otherNoise) {
    return alphabet.constantEnergy ? amplitude * noisePower / otherNoise : 1 / amplitude;
  }

  /** g0 for a sample's size. */
  public double mean(double size) {
    return lookUp(means, size);
  }

  /** g for a sample's size. */
  public double at(double size) {
    return lookUp(weights, size);
  }

  /** Writes g·e^{jM∠y} for the sample at an index, whose size and g are given. */
  public void raise(double[] y, int i, double size, double weight, double[] out) {
    double inverse = size > 1e-150 ? 1 / size : 0;
    double re = y[2 * i] * inverse;
    double im = y[2 * i + 1] * inverse;
    for (int power = 1; power < alphabet.symmetry(); power *= 2) {
      double squared = re * re - im * im;
      im = 2 * re * im;
      re = squared;
    }
    out[2 * i] = weight * re;
    out[2 * i + 1] = weight * im;
  }

  private double lookUp(double[] table, double size) {
    double steps = size * stepsPerUnit;
    int step = steps < STEPS - 1 ? (int) steps : STEPS - 1;
    return table[step] + (steps - step) * (table[step + 1] - table[step]);
  }
}
