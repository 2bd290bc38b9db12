package org.pilotfree.channel;

/** Maps bits to symbols of mean energy 1, and samples to exact LLRs, log p(0)/p(1). */
public enum Constellation {
  /** 0 is sent as +1, and 1 as −1. */
  BPSK(1),
  /** Gray QPSK of TS 38.211 §5.1.3. */
  QPSK(2),
  /** Gray 16-QAM of TS 38.211 §5.1.4. */
  QAM16(4);

  private static final double QPSK_LEVEL = Math.sqrt(0.5);
  private static final double QAM_LEVEL = Math.sqrt(0.1);

  private final int bitsPerSymbol;

  Constellation(int bitsPerSymbol) {
    this.bitsPerSymbol = bitsPerSymbol;
  }

  public int bitsPerSymbol() {
    return bitsPerSymbol;
  }

  /** The number of rotations, the whole one included, that map the constellation onto itself. */
  public int symmetry() {
    return this == BPSK ? 2 : 4;
  }

  /**
   * Writes the I and Q of each symbol. The bits must fill a whole number of symbols.
   *
   * @param bits one in each byte, as 0 or 1
   * @param symbols receives I and Q in turn, with a mean energy of 1
   */
  public void modulate(byte[] bits, double[] symbols) {
    if (2 * bits.length != symbols.length * bitsPerSymbol) {
      throw new IllegalArgumentException(
          bits.length + " bits do not fill " + symbols.length / 2 + " " + this + " symbols");
    }
    if (this == BPSK) {
      for (int i = 0; i < bits.length; i++) {
        symbols[2 * i] = 1 - 2 * bits[i];
        symbols[2 * i + 1] = 0;
      }
    } else if (this == QPSK) {
      for (int i = 0; i < bits.length; i++) {
        symbols[i] = (1 - 2 * bits[i]) * QPSK_LEVEL;
      }
    } else {
      for (int i = 0; i < symbols.length; i++) {
        int first = 2 * i - i % 2;
        symbols[i] = (1 - 2 * bits[first]) * (1 + 2 * bits[first + 2]) * QAM_LEVEL;
      }
    }
  }

  /**
   * Writes the exact LLR of each bit, with all symbols equally likely. Nothing is clipped.
   *
   * @param samples I and Q of each sample
   * @param gains I and Q of the channel's gain at each sample
   * @param noisePower N0 = E|n|² for one complex sample, on the samples' scale and not in dB
   * @param llrs receives log p(0)/p(1) for each bit
   */
  public void demap(double[] samples, double[] gains, double noisePower, float[] llrs) {
    Room.require("samples", samples.length, samples.length + samples.length % 2);
    Room.require("gains", gains.length, samples.length);
    Room.require("LLRs", llrs.length, samples.length / 2 * bitsPerSymbol);
    double scale = (this == BPSK ? 4 : this == QPSK ? 4 * QPSK_LEVEL : 2 * QAM_LEVEL) / noisePower;
    for (int i = 0; i < samples.length; i += 2) {
      double re = (samples[i] * gains[i] + samples[i + 1] * gains[i + 1]) * scale;
      double im = (samples[i + 1] * gains[i] - samples[i] * gains[i + 1]) * scale;
      if (this == BPSK) {
        llrs[i / 2] = (float) re;
      } else if (this == QPSK) {
        llrs[i] = (float) re;
        llrs[i + 1] = (float) im;
      } else {
        double outerCost = 0.8 * (gains[i] * gains[i] + gains[i + 1] * gains[i + 1]) / noisePower;
        demapFourLevels(re, outerCost, llrs, 2 * i);
        demapFourLevels(im, outerCost, llrs, 2 * i + 1);
      }
    }
  }

  /** The levels ±1 have log likelihoods ±t, and the levels ±3 have ±3t less the outer cost. */
  private static void demapFourLevels(double t, double outerCost, float[] llrs, int at) {
    llrs[at] = (float) (logSum(t, 3 * t - outerCost) - logSum(-t, -3 * t - outerCost));
    llrs[at + 2] = (float) (logSum(t, -t) - logSum(3 * t, -3 * t) + outerCost);
  }

  private static double logSum(double a, double b) {
    double gap = Math.abs(a - b);
    return Math.max(a, b) + (gap < 30 ? Math.log(1 + Math.exp(-gap)) : 0);
  }
}
