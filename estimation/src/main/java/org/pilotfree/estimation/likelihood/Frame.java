package org.pilotfree.estimation.likelihood;

import org.pilotfree.channel.ChannelState;
import org.pilotfree.estimation.numerics.Samples;

/**
 * The samples of the frame at hand, one antenna after another, and what is known of their noise.
 */
public final class Frame {
  public final int symbols;
  public final int antennas;
  public double[] samples = {};

  /** The mean of |y|². */
  public double power;

  /** N0, or NaN if it is unknown. */
  public double noisePower;

  /** The least that N0 is taken to be. */
  public double floor;

  private final double floorShare;

  /** The floor is the given share of each frame's power. */
  public Frame(int symbols, int antennas, double floorShare) {
    this.symbols = symbols;
    this.antennas = antennas;
    this.floorShare = floorShare;
  }

  /** The samples must stay as they are until the next call. */
  public void load(double[] y, double noise) {
    samples = y;
    power = Samples.power(y);
    floor = floorShare * power;
    noisePower = Math.max(noise, floor);
  }

  public boolean isNoiseUnknown() {
    return Double.isNaN(noisePower);
  }

  /**
   * Turns a symbol's fitted gains into what the other samples alone would give, and sets their
   * variance. Otherwise a wrong symbol would seem to confirm itself.
   *
   * @param energy the symbol's, or its mean if re and im are its mean
   * @param variance the fitted gain's, over N0
   */
  public void leaveOut(
      int i, double re, double im, double energy, double variance, ChannelState out) {
    double[] h = out.response();
    double growth = 1 / Math.max(1e-3, 1 - variance * energy);
    for (int at = 2 * i; at < h.length; at += 2 * symbols) {
      double shownRe = samples[at] * re + samples[at + 1] * im;
      double shownIm = samples[at + 1] * re - samples[at] * im;
      h[at] -= growth * variance * (shownRe - energy * h[at]);
      h[at + 1] -= growth * variance * (shownIm - energy * h[at + 1]);
    }
    out.responseVariances()[i] = out.noisePower() * variance * growth;
  }
}
