package org.pilotfree.channel;

import org.pilotfree.channel.points.Alphabet;

/**
 * Maps bits to symbols of mean energy 1, and samples to exact LLRs, log p(0)/p(1). Take a {@link
 * Constellation}, or give {@linkplain #ofPoints your own points}. Immutable.
 *
 * @since 0.3.0
 */
public interface Modulation {
  /**
   * A table of your own, which is scaled to a mean energy of 1. Point k carries the bits of k, the
   * most significant first.
   *
   * @param points I and Q of each of 2, 4, 8, … or 256 different points, of which none is 0
   */
  static Modulation ofPoints(double[] points) {
    return new Alphabet(points, points.length / 2 + "-point");
  }

  int bitsPerSymbol();

  /** The number of rotations, the whole one included, that map the points onto themselves. */
  int symmetry();

  /** A copy of I and Q of each point, in the order of their labels. */
  double[] points();

  /**
   * Writes the I and Q of each symbol. The bits must fill a whole number of symbols.
   *
   * @param bits one in each byte, as 0 or 1
   * @param symbols receives I and Q in turn, with a mean energy of 1
   */
  void modulate(byte[] bits, double[] symbols);

  /**
   * Writes the exact LLR of each bit, with all symbols equally likely. Nothing is clipped.
   *
   * @param samples I and Q of each sample
   * @param gains I and Q of the channel's gain at each sample
   * @param noisePower N0 = E|n|² for one complex sample, on the samples' scale and not in dB
   * @param llrs receives log p(0)/p(1) for each bit
   */
  void demap(double[] samples, double[] gains, double noisePower, float[] llrs);
}
