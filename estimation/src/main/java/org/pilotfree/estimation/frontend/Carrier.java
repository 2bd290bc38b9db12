package org.pilotfree.estimation.frontend;

import java.util.Arrays;
import org.pilotfree.estimation.numerics.Vectors;

/**
 * One carrier that the {@link Notch} subtracts, block by block. A Kalman filter follows its phase
 * and frequency, and takes a block's noise to be all that is left in it.
 */
final class Carrier {
  private static final int RATE = SymbolStream.RATE;

  /** The symbol periods in a block. */
  private static final int BLOCK = 4;

  /** The variances of a block's random steps in phase and in frequency, in radians. */
  private static final double PHASE_STEP = 1e-6;

  private static final double FREQUENCY_STEP = 1e-10;

  /** It has ended when its absence has this log likelihood ratio, with a bias for each block. */
  private static final double MOST_HARM = 10;

  private static final double BIAS = 0.05;

  /** The time up to which it has been subtracted. */
  long time;

  private final SymbolStream stream;

  /** I and Q at each antenna at that time, and of what a block's samples would add to that. */
  private final double[] values;

  private final double[] errors;

  /** In radians a sample. */
  private double frequency;

  private double phaseVariance;
  private double covariance;
  private double frequencyVariance;
  private double harm;

  Carrier(SymbolStream stream) {
    this.stream = stream;
    values = new double[stream.raw.length];
    errors = new double[values.length];
  }

  /** Fits a frequency in cycles a symbol to so many weighted symbols, and starts at a time. */
  void start(double cycles, long from, int size, double[] weights, long first) {
    frequency = 2 * Math.PI * cycles / RATE;
    time = first;
    Arrays.fill(values, 0);
    double total = 0;
    for (int k = 0; k < RATE * size; k++) {
      double angle = frequency * (k + RATE * (from - first));
      double re = weights[k / RATE] * Math.cos(angle);
      double im = -weights[k / RATE] * Math.sin(angle);
      for (int p = 0, at = stream.index(from) + k; p < values.length; p += 2) {
        values[p] += stream.raw[p][at] * re - stream.raw[p + 1][at] * im;
        values[p + 1] += stream.raw[p][at] * im + stream.raw[p + 1][at] * re;
      }
      total += weights[k / RATE];
    }
    Vectors.multiply(values, 0, values.length / 2, 1 / total, 0);
    // The phase is best known in the middle of what was fitted.
    double lead = (from - first + size / 2.0) / BLOCK;
    frequencyVariance = Math.pow(0.3 * BLOCK / size, 2);
    covariance = -lead * frequencyVariance;
    phaseVariance = 0.01 + lead * lead * frequencyVariance;
    harm = 0;
  }

  /** Subtracts the whole blocks up to a time, and returns whether it is still there. */
  boolean remove(long to) {
    for (; time + BLOCK <= to && harm < MOST_HARM; time += BLOCK) {
      double before = 0;
      double after = 0;
      double re = 1;
      double im = 0;
      double stepRe = Math.cos(frequency);
      double stepIm = Math.sin(frequency);
      Arrays.fill(errors, 0);
      for (int at = stream.index(time), end = at + RATE * BLOCK; at < end; at++) {
        for (int p = 0; p < values.length; p += 2) {
          float[] inPhase = stream.raw[p];
          float[] quadrature = stream.raw[p + 1];
          double weight = stream.weights[p / 2];
          if (inPhase[at] != 0 || quadrature[at] != 0) {
            before += weight * power(inPhase[at], quadrature[at]);
            inPhase[at] -= (float) (values[p] * re - values[p + 1] * im);
            quadrature[at] -= (float) (values[p] * im + values[p + 1] * re);
            after += weight * power(inPhase[at], quadrature[at]);
            errors[p] += (inPhase[at] * re + quadrature[at] * im) / (RATE * BLOCK);
            errors[p + 1] += (quadrature[at] * re - inPhase[at] * im) / (RATE * BLOCK);
          }
        }
        double next = re * stepRe - im * stepIm;
        im = re * stepIm + im * stepRe;
        re = next;
      }
      if (after > 0) {
        harm = Math.max(0, harm + BLOCK * Math.log(after / before) + BIAS);
        update(after / (RATE * BLOCK));
      }
      Vectors.multiply(values, 0, values.length / 2, re, im);
      phaseVariance += 2 * covariance + frequencyVariance + PHASE_STEP;
      covariance += frequencyVariance;
      frequencyVariance += FREQUENCY_STEP;
    }
    return harm < MOST_HARM;
  }

  /** Its power in a sample, summed over the antennas by their weights. */
  double power() {
    double sum = Double.MIN_NORMAL;
    for (int p = 0; p < values.length; p += 2) {
      sum += stream.weights[p / 2] * power(values[p], values[p + 1]);
    }
    return sum;
  }

  private void update(double noisePower) {
    double power = power();
    double lag = 0;
    for (int p = 0; p < values.length; p += 2) {
      lag += stream.weights[p / 2] * (errors[p + 1] * values[p] - errors[p] * values[p + 1]);
    }
    double precision = 1 / (phaseVariance + noisePower / (BLOCK * power));
    Vectors.addScaled(errors, 0, phaseVariance * precision, 0, values, 0, values.length / 2);
    frequency += covariance * precision * lag / power / (RATE * BLOCK);
    frequencyVariance -= covariance * covariance * precision;
    covariance *= 1 - phaseVariance * precision;
    phaseVariance *= 1 - phaseVariance * precision;
  }

  private static double power(double re, double im) {
    return re * re + im * im;
  }
}
