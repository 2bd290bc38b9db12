package org.pilotfree.coding.soft;

/** When a frame deserves a longer list. All decoders and receivers share this rule. */
public final class ListGrowth {
  /**
   * A list is run if the probability that the word sent is still unvisited passes this for each of
   * its paths. At an error rate of 1%, a smaller value costs more work and saves hardly a frame.
   */
  private static final double DOUBT_PER_PATH = 1e-4;

  /** So many standard deviations of luck are allowed for, before a frame is given up. */
  private static final double LUCK = 2;

  /** A bit with a larger LLR adds nothing to the entropy. */
  private static final double CERTAIN = 30;

  private ListGrowth() {}

  /**
   * The least probability of an unvisited word for which so many paths are worth their work. A
   * frame that would be rejected at the limit ε is worth any.
   */
  public static double leastDoubt(int paths, double epsilon) {
    return Math.min(epsilon, DOUBT_PER_PATH * paths);
  }

  /**
   * Whether a word is too weak for any list, as in a deep fade. Given the LLRs, minus the log
   * probability of the word sent has their entropy for its mean. Other codewords have about
   * 2^−checks between them, so beyond that even maximum likelihood fails.
   */
  public static boolean isHopeless(float[] llrs, int length, int checks) {
    double entropy = 0;
    double variance = 0;
    for (int i = 0; i < length; i++) {
      double size = Math.min(CERTAIN, Math.abs(llrs[i]));
      double odds = QuickMath.exp(-size);
      double wrong = odds / (1 + odds);
      entropy += QuickMath.log(1 + odds) + wrong * size;
      variance += wrong * (1 - wrong) * size * size;
    }
    return entropy - LUCK * Math.sqrt(variance) > checks * Math.log(2);
  }
}
