package org.pilotfree.estimation.frontend;

import java.util.Arrays;
import org.pilotfree.estimation.numerics.Bessel;

/**
 * Changes the number of samples a symbol, with a Kaiser-windowed sinc. Output m stands at m times
 * the rates' ratio in the input, and a pulse keeps its energy.
 */
final class Resampler {
  /**
   * Kaiser's figures for a stop band 80 dB down: the shape, and the length times the transition.
   */
  private static final double SHAPE = 7.86;

  private static final double LENGTH = 5.02;

  /** The narrowest transition, in cycles a symbol, which bounds the filter's length. */
  private static final double LEAST_TRANSITION = 0.25;

  /** The filter is tabulated at no fewer points an output than this. */
  private static final int STEPS = 1024;

  private static final int PIECE = 2048;

  /** The input samples that an output needs on each side. */
  final int reach;

  /** The input, from {@link #first} on. */
  final float[][] input;

  int size;

  private final double ratio;
  private final float[][] taps;
  private long first;
  private long outputs;

  Resampler(Tuning tuning, double outputRate) {
    double rate = tuning.pulse().samplesPerSymbol();
    ratio = rate / outputRate;
    double band = Math.min(rate, outputRate);
    double transition = Math.max(LEAST_TRANSITION, band - tuning.band());
    reach = ratio == 1 ? 0 : (int) Math.ceil(LENGTH / transition * rate / 2) + 1;
    int phases = (int) Math.ceil(STEPS / ratio);
    taps = new float[phases + 1][2 * reach];
    for (int phase = 0; phase <= phases; phase++) {
      for (int j = 0; j < 2 * reach; j++) {
        double distance = j + 1 - reach - (double) phase / phases;
        double angle = Math.PI * band / rate * distance;
        double sinc = angle == 0 ? 1 : Math.sin(angle) / angle;
        taps[phase][j] = (float) (Math.sqrt(ratio) * band / rate * sinc * window(distance / reach));
      }
    }
    input = new float[2 * tuning.antennas()][4 * reach + PIECE];
  }

  private static double window(double x) {
    double argument = SHAPE * Math.sqrt(Math.max(0, 1 - x * x));
    return Math.exp(Bessel.logScaledI0(argument) + argument - Bessel.logScaledI0(SHAPE) - SHAPE);
  }

  /** Starts again at an output's number, and returns that of the input that must come first. */
  long restart(long output) {
    for (float[] part : input) {
      Arrays.fill(part, 0, reach, 0);
    }
    outputs = output;
    first = (long) (output * ratio) - reach;
    size = (int) Math.max(0, -first);
    return first + size;
  }

  /** Drops the input that is used up, and returns the room for more. */
  int makeRoom() {
    if (size == input[0].length) {
      int used = (int) ((long) (outputs * ratio) - reach - first);
      for (float[] part : input) {
        System.arraycopy(part, used, part, 0, size - used);
      }
      first += used;
      size -= used;
    }
    return input[0].length - size;
  }

  /** Writes the outputs that the input allows, up to so many, and returns their number. */
  int resample(float[][] out, int to, int most) {
    int count = 0;
    if (reach == 0) {
      int from = (int) (outputs - first);
      count = Math.min(most, size - from);
      for (int p = 0; p < input.length; p++) {
        System.arraycopy(input[p], from, out[p], to, count);
      }
      outputs += count;
      return count;
    }
    for (; count < most; count++, outputs++) {
      double position = outputs * ratio;
      long whole = (long) position;
      int from = (int) (whole + 1 - reach - first);
      if (from + 2 * reach > size) {
        break;
      }
      float[] filter = taps[(int) ((position - whole) * (taps.length - 1) + 0.5)];
      if (position == whole && ratio < 1) {
        // Just on an input sample, all other taps are 0.
        for (int p = 0; p < input.length; p++) {
          out[p][to + count] = filter[reach - 1] * input[p][from + reach - 1];
        }
        continue;
      }
      for (int p = 0; p < input.length; p += 2) {
        convolve(filter, input[p], input[p + 1], from, out[p], out[p + 1], to + count);
      }
    }
    return count;
  }

  private static void convolve(
      float[] filter, float[] re, float[] im, int from, float[] outRe, float[] outIm, int to) {
    // Four sums need not wait for each other.
    float evenRe = 0;
    float evenIm = 0;
    float oddRe = 0;
    float oddIm = 0;
    for (int j = 0; j < filter.length - 1; j += 2) {
      evenRe += filter[j] * re[from + j];
      evenIm += filter[j] * im[from + j];
      oddRe += filter[j + 1] * re[from + j + 1];
      oddIm += filter[j + 1] * im[from + j + 1];
    }
    outRe[to] = evenRe + oddRe;
    outIm[to] = evenIm + oddIm;
  }
}
