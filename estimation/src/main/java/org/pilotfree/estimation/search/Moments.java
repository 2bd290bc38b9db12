package org.pilotfree.estimation.search;

import java.util.Arrays;
import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.numerics.Samples;

/** The mean and variance of the gains over a mixture of channels, taken about its main part. */
final class Moments {
  private final double[] centre;
  private final double[] shift;
  private final double[] spread;

  Moments(int blocks) {
    centre = new double[2 * blocks];
    shift = new double[2 * blocks];
    spread = new double[blocks];
  }

  void start(ChannelState main) {
    System.arraycopy(main.gains(), 0, centre, 0, centre.length);
    Arrays.fill(shift, 0);
    Arrays.fill(spread, 0);
  }

  /** Adds a share of a channel whose sign has the given mean, from −1 to 1. */
  void add(double share, ChannelState part, double meanSign) {
    double[] gains = part.gains();
    for (int b = 0; b < spread.length; b++) {
      double re = meanSign * gains[2 * b] - centre[2 * b];
      double im = meanSign * gains[2 * b + 1] - centre[2 * b + 1];
      double signVariance = (1 - meanSign * meanSign) * Samples.energy(gains, b, b + 1);
      shift[2 * b] += share * re;
      shift[2 * b + 1] += share * im;
      spread[b] += share * (re * re + im * im + signVariance + part.variances()[b]);
    }
  }

  /** Writes the gains and their variances; the response stays that of the main part. */
  void finish(ChannelState out) {
    for (int b = 0; b < spread.length; b++) {
      out.gains()[2 * b] = centre[2 * b] + shift[2 * b];
      out.gains()[2 * b + 1] = centre[2 * b + 1] + shift[2 * b + 1];
      out.variances()[b] = Math.max(0, spread[b] - Samples.energy(shift, b, b + 1));
    }
  }
}
