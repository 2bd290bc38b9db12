package org.pilotfree.estimation.frontend;

import java.util.Arrays;
import org.pilotfree.channel.points.Alphabet;

/**
 * Sets impulses to zero before the matched filter can spread them. An impulse is far stronger than
 * the median power both before and after it, which a burst's edge is not.
 */
final class Blanker {
  /** The blocks on each side whose median gives the level. */
  private static final int SIDE = 5;

  /** The share of blocks with an impulse is the mean over about this many. */
  private static final int MEMORY = 128;

  /** Above this share the noise is impulsive, and it pays to blank at half the threshold. */
  private static final double IMPULSIVE = 0.02;

  /** The samples in a block. */
  final int block;

  private final double threshold;
  private final double[] means = new double[2 * SIDE + 1];
  private final double[] peaks = new double[2 * SIDE + 1];
  private final double[] sorted = new double[SIDE];
  private final double[] powers;
  private double rate;

  Blanker(int burstSymbols, Alphabet alphabet) {
    // The shortest burst fills eight blocks, and so moves a median on one side of each.
    block = Math.min(16, burstSymbols / 2);
    // The mean of three samples of a signal stays under this multiple of its level.
    threshold = alphabet.constantEnergy ? 6 : 24;
    powers = new double[block + 2];
  }

  /** The samples that must follow a block before it can be cleaned. */
  int delay() {
    return SIDE * block;
  }

  void reset() {
    Arrays.fill(means, 0);
    Arrays.fill(peaks, 0);
    rate = 0;
  }

  /** Measures the block at a position, and cleans the one that lies {@link #delay} before it. */
  void advance(float[][] parts, int from) {
    double sum = 0;
    double peak = 0;
    for (int p = 0; p < parts.length; p += 2) {
      float[] re = parts[p];
      float[] im = parts[p + 1];
      long top = 0;
      for (int k = from; k < from + block; k++) {
        double power = (double) re[k] * re[k] + (double) im[k] * im[k];
        sum += power;
        // Positive numbers are in the order of their bits, which compare with no branch.
        top = Math.max(top, Double.doubleToRawLongBits(power));
      }
      peak += Double.longBitsToDouble(top);
    }
    System.arraycopy(means, 1, means, 0, 2 * SIDE);
    System.arraycopy(peaks, 1, peaks, 0, 2 * SIDE);
    means[2 * SIDE] = sum / block;
    peaks[2 * SIDE] = peak;
    double multiple = rate > IMPULSIVE ? threshold / 2 : threshold;
    boolean impulse = false;
    // A median of five is no less than the least of any three.
    if (peaks[SIDE] > multiple * Math.max(least(SIDE - 3), least(SIDE + 1))) {
      double level = Math.max(median(0), median(SIDE + 1));
      impulse = clean(parts, from - delay(), multiple * level) > threshold * level;
    }
    rate += ((impulse ? 1 : 0) - rate) / MEMORY;
  }

  /** Blanks where the mean power of three samples passes a limit, and returns the highest mean. */
  private double clean(float[][] parts, int from, double limit) {
    Arrays.fill(powers, 0);
    for (float[] part : parts) {
      for (int j = 0; j < powers.length; j++) {
        powers[j] += (double) part[from + j - 1] * part[from + j - 1];
      }
    }
    double highest = 0;
    for (int j = 0; j < block; j++) {
      double mean = (powers[j] + powers[j + 1] + powers[j + 2]) / 3;
      highest = Math.max(highest, mean);
      if (mean > limit) {
        for (float[] part : parts) {
          part[from + j] = 0;
        }
      }
    }
    return highest;
  }

  private double least(int from) {
    return Math.min(means[from], Math.min(means[from + 1], means[from + 2]));
  }

  private double median(int from) {
    System.arraycopy(means, from, sorted, 0, SIDE);
    Arrays.sort(sorted);
    return sorted[SIDE / 2];
  }
}
