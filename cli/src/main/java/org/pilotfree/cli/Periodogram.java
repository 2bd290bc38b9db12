package org.pilotfree.cli;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** The power spectra of runs of a stream. White noise has its power in each bin. */
final class Periodogram {
  final int size;

  private final double[] window;
  private final double[][] parts;

  /** The size is a power of two, and a shorter window is padded with zeros. */
  private Periodogram(int size, double[] window) {
    this.size = size;
    double norm = Math.sqrt(Arrays.stream(window).map(weight -> weight * weight).sum());
    this.window = Arrays.stream(window).map(weight -> weight / norm).toArray();
    parts = new double[2][size];
  }

  static Periodogram rectangular(int size, int length) {
    return new Periodogram(size, DoubleStream.generate(() -> 1).limit(length).toArray());
  }

  static Periodogram hann(int size) {
    return new Periodogram(
        size,
        IntStream.range(0, size)
            .mapToDouble(i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / size), 2))
            .toArray());
  }

  /** The least power of two that is no less than a number. */
  static int sizeFor(double least) {
    return Integer.highestOneBit(2 * (int) Math.ceil(Math.max(2, least)) - 1);
  }

  /** Adds the spectrum of the run that starts at an instant, as a mean over the antennas. */
  void add(float[] samples, int antennas, int from, double[] powers) {
    double[] re = parts[0];
    double[] im = parts[1];
    for (int antenna = 0; antenna < antennas; antenna++) {
      for (int i = 0, at = 2 * (from * antennas + antenna);
          i < window.length;
          i++, at += 2 * antennas) {
        re[i] = window[i] * samples[at];
        im[i] = window[i] * samples[at + 1];
      }
      Arrays.fill(re, window.length, size, 0);
      Arrays.fill(im, window.length, size, 0);
      FastFourierTransformer.transformInPlace(
          parts, DftNormalization.STANDARD, TransformType.FORWARD);
      for (int k = 0; k < size; k++) {
        powers[k] += (re[k] * re[k] + im[k] * im[k]) / antennas;
      }
    }
  }

  /** The mean of some neighbouring bins, which wrap around. */
  static double mean(double[] powers, int first, int count) {
    double sum = 0;
    for (int k = first; k < first + count; k++) {
      sum += powers[k & (powers.length - 1)];
    }
    return sum / count;
  }
}
