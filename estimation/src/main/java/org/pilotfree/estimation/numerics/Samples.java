package org.pilotfree.estimation.numerics;

import java.util.stream.IntStream;
import org.pilotfree.coding.soft.QuickMath;

/** Small sums over complex samples, and over logs. */
public final class Samples {
  /** Single-precision samples show no noise below this share of their power (120 dB). */
  private static final double NOISE_FLOOR = 1e-12;

  /** JDK 17 computes Math.log(2) anew at each call. */
  public static final double LOG_2 = Math.log(2);

  private Samples() {}

  /** Σ|y|² over a range of samples. */
  public static double energy(double[] y, int from, int to) {
    double re = 0;
    double im = 0;
    for (int i = 2 * from; i < 2 * to; i += 2) {
      re += y[i] * y[i];
      im += y[i + 1] * y[i + 1];
    }
    return re + im;
  }

  /** The mean of |y|². */
  public static double power(double[] y) {
    return 2 * energy(y, 0, y.length / 2) / y.length;
  }

  /** The least noise power that a frame of the given power is taken to have. */
  public static double noiseFloor(double power) {
    return NOISE_FLOOR * power;
  }

  /** log(e^a + e^b). */
  public static double logSum(double a, double b) {
    double gap = -Math.abs(a - b);
    // The comparison is false for NaN too, which two infinite arguments give.
    return Math.max(a, b) + (gap > -25 ? QuickMath.log(1 + QuickMath.exp(gap)) : 0);
  }

  public static void negate(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = -values[i];
    }
  }

  /** The length of the longest block. */
  public static int longest(int[] boundaries) {
    return IntStream.range(1, boundaries.length)
        .map(b -> boundaries[b] - boundaries[b - 1])
        .max()
        .orElseThrow();
  }

  /** Whether a frame's symbol is known, as a pilot is. An unknown one is written as 0. */
  public static boolean isKnown(double[] symbols, int index) {
    return symbols[2 * index] != 0 || symbols[2 * index + 1] != 0;
  }
}
