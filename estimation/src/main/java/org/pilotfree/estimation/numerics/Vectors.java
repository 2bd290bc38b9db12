package org.pilotfree.estimation.numerics;

/** Products of complex vectors that lie in arrays as I and Q in turn. A start counts doubles. */
public final class Vectors {
  private Vectors() {}

  /** Writes Σ a·b. */
  public static void dot(
      double[] a, int fromA, double[] b, int fromB, int count, double[] out, int at) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < 2 * count; k += 2) {
      re += a[fromA + k] * b[fromB + k] - a[fromA + k + 1] * b[fromB + k + 1];
      im += a[fromA + k] * b[fromB + k + 1] + a[fromA + k + 1] * b[fromB + k];
    }
    out[at] = re;
    out[at + 1] = im;
  }

  /** Writes Σ conj(a)·b. */
  public static void inner(double[] a, int fromA, double[] b, int fromB, int count, double[] out) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < 2 * count; k += 2) {
      re += a[fromA + k] * b[fromB + k] + a[fromA + k + 1] * b[fromB + k + 1];
      im += a[fromA + k] * b[fromB + k + 1] - a[fromA + k + 1] * b[fromB + k];
    }
    out[0] = re;
    out[1] = im;
  }

  /** Adds a times a number to b. */
  public static void addScaled(
      double[] a, int fromA, double re, double im, double[] b, int fromB, int count) {
    for (int k = 0; k < 2 * count; k += 2) {
      b[fromB + k] += a[fromA + k] * re - a[fromA + k + 1] * im;
      b[fromB + k + 1] += a[fromA + k] * im + a[fromA + k + 1] * re;
    }
  }

  /** Adds conj(a) times a number to b. */
  public static void addConjugate(
      double[] a, int fromA, double re, double im, double[] b, int fromB, int count) {
    for (int k = 0; k < 2 * count; k += 2) {
      b[fromB + k] += a[fromA + k] * re + a[fromA + k + 1] * im;
      b[fromB + k + 1] += a[fromA + k] * im - a[fromA + k + 1] * re;
    }
  }

  /** Multiplies a range of complex values by a number. */
  public static void multiply(double[] values, int from, int to, double re, double im) {
    for (int i = 2 * from; i < 2 * to; i += 2) {
      double product = values[i] * re - values[i + 1] * im;
      values[i + 1] = values[i] * im + values[i + 1] * re;
      values[i] = product;
    }
  }
}
