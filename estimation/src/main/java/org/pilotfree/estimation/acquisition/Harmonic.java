package org.pilotfree.estimation.acquisition;

import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.likelihood.SampleFit;
import org.pilotfree.estimation.numerics.Bessel;
import org.pilotfree.estimation.numerics.Samples;

/**
 * A sample's log evidence for an unknown symbol against noise alone, as g0 + Re(g·e^{jM(∠y − φ)})
 * for a constellation with M rotations. Both terms are tabulated against the sample's size, for a
 * gain of size 1 and one noise power. If the points mirror about the real axis, g is real.
 *
 * <p>g is the first Fourier coefficient over the phase. g0 keeps the evidence's mean over the phase
 * exact, since the mean of its log would underrate an alphabet with strong higher harmonics.
 */
public final class Harmonic {
  private static final int STEPS = 256;
  private static final int ANGLES = 32;

  public final double noisePower;

  private final Alphabet alphabet;
  private final double[] means = new double[STEPS + 1];
  private final double[] reals = new double[STEPS + 1];
  private final double[] imaginaries = new double[STEPS + 1];
  private final double stepsPerUnit;

  /** Past the largest size, the tables go on in a straight line. */
  public Harmonic(Alphabet alphabet, double noisePower, double largest) {
    this.alphabet = alphabet;
    this.noisePower = noisePower;
    stepsPerUnit = STEPS / largest;
    SampleFit fit = new SampleFit(alphabet);
    for (int step = 0; step <= STEPS; step++) {
      double size = step / stepsPerUnit;
      double logSum = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < ANGLES; k++) {
        double angle = 2 * Math.PI * (k + 0.5) / ANGLES;
        double phase = angle / alphabet.symmetry();
        fit.set(size * Math.cos(phase), size * Math.sin(phase), 1, 0, noisePower);
        double log = fit.logEvidence();
        reals[step] += 2 * Math.cos(angle) * log / ANGLES;
        imaginaries[step] -= 2 * Math.sin(angle) * log / ANGLES;
        logSum = Samples.logSum(logSum, log);
      }
      double g = Math.hypot(reals[step], imaginaries[step]);
      means[step] = logSum - Math.log(ANGLES * alphabet.size) - g - Bessel.logScaledI0(g);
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

  /** Writes g·e^{jM∠y} for the sample at an index, and returns g0. Both are for y times a scale. */
  public double raise(double[] y, int i, double scale, double[] out) {
    double size = Math.sqrt(y[2 * i] * y[2 * i] + y[2 * i + 1] * y[2 * i + 1]);
    double inverse = size > 1e-150 ? 1 / size : 0;
    double re = y[2 * i] * inverse;
    double im = y[2 * i + 1] * inverse;
    for (int power = 1; power < alphabet.symmetry(); power *= 2) {
      double squared = re * re - im * im;
      im = 2 * re * im;
      re = squared;
    }
    double steps = size * scale * stepsPerUnit;
    int step = Math.min((int) steps, STEPS - 1);
    double real = lookUp(reals, step, steps - step);
    double imaginary = lookUp(imaginaries, step, steps - step);
    out[2 * i] = real * re - imaginary * im;
    out[2 * i + 1] = real * im + imaginary * re;
    return lookUp(means, step, steps - step);
  }

  private static double lookUp(double[] table, int step, double past) {
    return table[step] + past * (table[step + 1] - table[step]);
  }
}
