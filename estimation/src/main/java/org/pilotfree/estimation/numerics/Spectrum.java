package org.pilotfree.estimation.numerics;

import java.util.Arrays;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** The FFT of a run of complex values, padded with zeros. A bin may be negative. */
public final class Spectrum {
  public final int size;
  private final double[][] parts;

  /** The size is the least power of two that is no less than the given one. */
  public Spectrum(int leastSize) {
    size = Integer.highestOneBit(2 * Math.max(4, leastSize) - 1);
    parts = new double[2][size];
  }

  /** Transforms the sums of each so many values. */
  public void transform(double[] values, int from, int to, int group) {
    double[] re = parts[0];
    double[] im = parts[1];
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    for (int i = from, at = 0; i < to; at++) {
      for (int end = Math.min(to, i + group); i < end; i++) {
        re[at] += values[2 * i];
        im[at] += values[2 * i + 1];
      }
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
  }

  public double power(int bin) {
    int at = bin & (size - 1);
    return parts[0][at] * parts[0][at] + parts[1][at] * parts[1][at];
  }

  public double phase(int bin) {
    return Math.atan2(parts[1][bin & (size - 1)], parts[0][bin & (size - 1)]);
  }
}
