package org.pilotfree.coding;

import java.util.List;

/**
 * A list decoder's result.
 *
 * @param list up to L codewords, the most probable first; never empty
 * @param errorProbability the probability that the first is not the one sent: 1 − Γ*, {@linkplain
 *     PolarCode#uncorrected corrected} for a static Reed-Muller code
 * @param listErrorProbability the probability that the one sent is not in the list
 * @param logCodebookProbability the natural log of Q*, the estimated probability that independent
 *     bits with the given LLRs form a codeword
 */
public record Decoding(
    List<Candidate> list,
    double errorProbability,
    double listErrorProbability,
    double logCodebookProbability) {

  /** A copy of the most probable message. */
  public byte[] message() {
    return list.get(0).message();
  }

  /**
   * The threshold test: whether the error probability is below ε.
   *
   * @param epsilon the limit ε on the error probability, above 0 and up to 1
   */
  public boolean accepted(double epsilon) {
    return errorProbability < epsilon;
  }

  /**
   * The error probability if the list were the whole code, which is the usual approximation of
   * Forney's rule. It is too low, often by orders of magnitude; it is here as a baseline.
   */
  public double listOnlyErrorProbability() {
    double odds = 0;
    for (int rank = 1; rank < list.size(); rank++) {
      odds += Math.exp(list.get(rank).logProbability() - list.get(0).logProbability());
    }
    return odds / (1 + odds);
  }

  /**
   * A word of the list.
   *
   * @param message the message bits, one in each byte, as 0 or 1
   * @param logProbability the natural log of the probability that independent bits with the given
   *     LLRs form its codeword
   */
  public record Candidate(byte[] message, double logProbability) {
    /** A copy. */
    @Override
    public byte[] message() {
      return message.clone();
    }
  }
}
