package org.pilotfree.estimation.search;

import org.pilotfree.channel.ChannelState;
import org.pilotfree.channel.Constellation;
import org.pilotfree.coding.PolarCode;

/** Carries codewords to symbols, and samples back to the code's LLRs. One thread at a time. */
public final class SymbolMapping {
  final PolarCode code;
  final Constellation constellation;
  final int symbols;
  private final int[] order;
  private final byte[] whitening;
  private final byte[] bits;
  private final float[] llrs;

  /** Bit j on the air is code bit {@code order[j]} XOR {@code whitening[j]}. */
  public SymbolMapping(PolarCode code, Constellation constellation, int[] order, byte[] whitening) {
    this.code = code;
    this.constellation = constellation;
    this.order = order;
    this.whitening = whitening;
    symbols = code.length() / constellation.bitsPerSymbol();
    bits = new byte[code.length()];
    llrs = new float[code.length()];
  }

  public void modulate(byte[] codeword, double[] out) {
    for (int j = 0; j < bits.length; j++) {
      bits[j] = (byte) (codeword[order[j]] ^ whitening[j]);
    }
    constellation.modulate(bits, out);
  }

  void demap(double[] samples, ChannelState channel, float[] out, int offset) {
    demap(samples, channel.response(), channel.noisePower(), out, offset);
  }

  void demap(double[] samples, double[] response, double noisePower, float[] out, int offset) {
    constellation.demap(samples, response, noisePower, llrs);
    for (int j = 0; j < llrs.length; j++) {
      out[offset + order[j]] =
          Float.intBitsToFloat(Float.floatToRawIntBits(llrs[j]) ^ whitening[j] << 31);
    }
  }

  /**
   * log Σ e^−|LLR|: where every LLR is large, the log probability that a hard decision is wrong.
   */
  static double logDoubt(float[] wordLlrs) {
    double least = Double.POSITIVE_INFINITY;
    for (float llr : wordLlrs) {
      least = Math.min(least, Math.abs(llr));
    }
    double sum = 0;
    for (float llr : wordLlrs) {
      sum += Math.exp(least - Math.abs(llr));
    }
    return Math.log(sum) - least;
  }

  /** The log probability that independent bits with the given LLRs form a word. */
  static double logProbability(byte[] word, float[] wordLlrs) {
    double log = 0;
    // The excess over 1 of Π(1 + e^−|LLR|), which keeps its digits when it is tiny.
    double excess = 0;
    for (int i = 0; i < word.length; i++) {
      log += Math.min(0, wordLlrs[i] * (1 - 2 * word[i]));
      excess += Math.exp(-Math.abs(wordLlrs[i])) * (1 + excess);
      if (excess > 1e200) {
        log -= Math.log1p(excess);
        excess = 0;
      }
    }
    return log - Math.log1p(excess);
  }
}
