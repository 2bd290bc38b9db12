package org.pilotfree.estimation.search;

import java.util.stream.IntStream;
import org.pilotfree.channel.Modulation;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.numerics.Samples;

/** Carries codewords to symbols, and LLRs back to the code's order. One thread at a time. */
public final class SymbolMapping {
  public final PolarCode code;
  public final Modulation modulation;
  public final Alphabet alphabet;

  /** The symbols in a frame, pilots included. */
  public final int symbols;

  public final int[] dataPositions;
  public final double[] pilots;
  private final int[] order;
  private final byte[] whitening;
  private final byte[] bits;
  private final double[] data;

  /**
   * Bit j on the air is code bit {@code order[j]} XOR {@code whitening[j]}. The pilots are a
   * frame's symbols, with 0 for the data.
   */
  public SymbolMapping(
      PolarCode code,
      Modulation modulation,
      Alphabet alphabet,
      int[] order,
      byte[] whitening,
      double[] pilots) {
    this.code = code;
    this.modulation = modulation;
    this.alphabet = alphabet;
    this.order = order;
    this.whitening = whitening;
    this.pilots = pilots;
    symbols = pilots.length / 2;
    dataPositions = IntStream.range(0, symbols).filter(i -> !Samples.isKnown(pilots, i)).toArray();
    bits = new byte[code.length()];
    data = new double[2 * dataPositions.length];
  }

  /** Writes a whole frame, with any pilots. */
  public void modulate(byte[] codeword, double[] out) {
    for (int j = 0; j < bits.length; j++) {
      bits[j] = (byte) (codeword[order[j]] ^ whitening[j]);
    }
    alphabet.modulate(bits, hasPilots() ? data : out);
    if (hasPilots()) {
      System.arraycopy(pilots, 0, out, 0, pilots.length);
      for (int j = 0; j < dataPositions.length; j++) {
        System.arraycopy(data, 2 * j, out, 2 * dataPositions[j], 2);
      }
    }
  }

  boolean hasPilots() {
    return data.length < pilots.length;
  }

  /** Undoes the interleaver and the whitening. */
  void toCodeOrder(float[] llrs, float[] out, int offset) {
    for (int j = 0; j < llrs.length; j++) {
      out[offset + order[j]] =
          Float.intBitsToFloat(Float.floatToRawIntBits(llrs[j]) ^ whitening[j] << 31);
    }
  }

  /**
   * log Σ e^−|LLR|: where every LLR is large, the log probability that a hard decision is wrong.
   */
  public static double logHardDecisionError(float[] wordLlrs) {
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
  public static double logProbability(byte[] word, float[] wordLlrs) {
    double log = 0;
    // The excess over 1 of Π(1 + e^−|LLR|), which keeps its digits when it is tiny.
    double excess = 0;
    for (int i = 0; i < word.length; i++) {
      log += Math.min(0, wordLlrs[i] * (1 - 2 * word[i]));
      float size = Math.abs(wordLlrs[i]);
      excess += (size < 600 ? QuickMath.exp(-size) : Math.exp(-size)) * (1 + excess);
      if (excess > 1e200) {
        log -= Math.log1p(excess);
        excess = 0;
      }
    }
    return log - Math.log1p(excess);
  }
}
