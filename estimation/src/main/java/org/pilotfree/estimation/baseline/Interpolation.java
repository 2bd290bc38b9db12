package org.pilotfree.estimation.baseline;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.numerics.Samples;

/**
 * Least squares for a gain that varies: the gain at each pilot's place, and straight lines between
 * and beyond those, within each block. A place is a subcarrier or a time. Pilots at one place are
 * averaged.
 */
public final class Interpolation {
  private final double[] pilots;
  private final int[] places;
  private final int[] boundaries;

  /** The places that have pilots, block by block and rising; and each block's first of them. */
  private final int[] knots;

  private final int[] firstKnots;

  /** For each symbol, the last knot of its block at or below it, or else the first. */
  private final int[] below;

  private final double[] energies;
  private final double[] gains;

  /**
   * The pilots are a frame's symbols, with 0 for each unknown one. Each block must have one.
   *
   * @param places each symbol's
   */
  public Interpolation(double[] pilots, int[] places, int[] boundaries) {
    if (2 * places.length != pilots.length) {
      throw new IllegalArgumentException(
          places.length
              + " subcarriers are listed; give one for each of the frame's "
              + pilots.length / 2
              + " symbols, pilots included");
    }
    this.pilots = pilots;
    this.places = places;
    this.boundaries = boundaries;
    firstKnots = new int[boundaries.length];
    below = new int[places.length];
    energies = new double[places.length];
    gains = new double[pilots.length];
    knots = new int[places.length];
    for (int b = 0; b + 1 < boundaries.length; b++) {
      int[] own =
          IntStream.range(boundaries[b], boundaries[b + 1])
              .filter(i -> Samples.isKnown(pilots, i))
              .map(i -> places[i])
              .sorted()
              .distinct()
              .toArray();
      System.arraycopy(own, 0, knots, firstKnots[b], own.length);
      firstKnots[b + 1] = firstKnots[b] + own.length;
      for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
        int found = Arrays.binarySearch(own, places[i]);
        below[i] = firstKnots[b] + Math.max(0, found < 0 ? -found - 2 : found);
        energies[below[i]] += Samples.energy(pilots, i, i + 1);
      }
    }
  }

  /**
   * Replaces the response of a fit with one gain in each block. How far each pilot lies from the
   * line between its neighbours gives N0 if that is unknown, and otherwise any excess is the
   * response's variance. Without that, a higher SNR would only make the decoder surer of wrong
   * LLRs.
   */
  void refine(double[] samples, boolean noiseUnknown, ChannelState channel) {
    double misfit = 0;
    int count = 0;
    for (int from = 0; from < samples.length; from += pilots.length) {
      fitKnots(samples, from);
      for (int b = 0; b + 1 < boundaries.length; b++) {
        for (int i = boundaries[b]; i < boundaries[b + 1]; i++) {
          int right = Math.min(below[i] + 1, firstKnots[b + 1] - 1);
          int left = Math.max(right - 1, firstKnots[b]);
          double weight = weight(left, right, places[i]);
          channel.response()[from + 2 * i] = between(left, right, weight, 0);
          channel.response()[from + 2 * i + 1] = between(left, right, weight, 1);
        }
        for (int k = firstKnots[b] + 1; k + 1 < firstKnots[b + 1]; k++, count++) {
          misfit += misfit(k);
        }
      }
    }
    channel.averageResponse();
    if (noiseUnknown && count > 0) {
      channel.setNoisePower(Math.max(misfit / count, Samples.noiseFloor(Samples.power(samples))));
    }
    Arrays.fill(
        channel.responseVariances(),
        Math.max(0, misfit / Math.max(1, count) - channel.noisePower()));
  }

  private void fitKnots(double[] samples, int from) {
    Arrays.fill(gains, 0);
    for (int i = 0; i < places.length; i++) {
      double re = pilots[2 * i] / energies[below[i]];
      double im = pilots[2 * i + 1] / energies[below[i]];
      gains[2 * below[i]] += samples[from + 2 * i] * re + samples[from + 2 * i + 1] * im;
      gains[2 * below[i] + 1] += samples[from + 2 * i + 1] * re - samples[from + 2 * i] * im;
    }
  }

  /** Its mean is N0 where the response is straight. */
  private double misfit(int k) {
    double weight = weight(k - 1, k + 1, knots[k]);
    double re = gains[2 * k] - between(k - 1, k + 1, weight, 0);
    double im = gains[2 * k + 1] - between(k - 1, k + 1, weight, 1);
    double variance =
        1 / energies[k]
            + (1 - weight) * (1 - weight) / energies[k - 1]
            + weight * weight / energies[k + 1];
    return (re * re + im * im) / variance;
  }

  private double weight(int left, int right, int place) {
    return left == right ? 0 : (double) (place - knots[left]) / (knots[right] - knots[left]);
  }

  private double between(int left, int right, double weight, int part) {
    return (1 - weight) * gains[2 * left + part] + weight * gains[2 * right + part];
  }
}
