package org.pilotfree.cli;

import java.util.Locale;
import org.pilotfree.coding.ListDecoder;
import org.pilotfree.simulation.names.CodeSpec;

/** Says, once each, if LLRs look like no words of the code. */
final class LlrChecks {
  /**
   * With true LLRs, a word of the code sets off a warning with a probability of about e to the
   * minus this.
   */
  private static final double MARGIN = 20;

  private static final int SURE_VALUES = 32;

  /** Under a rule that gives no Q*, this many words are decoded again for it. */
  private static final int DECODED_AGAIN = 8;

  private final CodeSpec code;
  private final Terminal terminal;
  private final int sign;
  private long words;
  private boolean positive;
  private boolean signsSettled;
  private boolean fitTold;

  LlrChecks(CodeSpec code, boolean flipped, Terminal terminal) {
    this.code = code;
    this.terminal = terminal;
    sign = flipped ? -1 : 1;
  }

  /** Takes each word as it was read. */
  void checkSigns(float[] llrs) {
    words++;
    for (int i = 0; !signsSettled && i < llrs.length; i++) {
      signsSettled = sign * llrs[i] < 0;
      positive |= sign * llrs[i] > 0;
    }
    if (!signsSettled && positive && words * llrs.length >= SURE_VALUES) {
      signsSettled = true;
      terminal.note(
          "no value is negative so far, which suits only a word whose bits are all alike; if these are bits, probabilities or unsigned soft values, turn them into log p(0)/p(1)");
    }
  }

  /** Takes the last word, if its rule gave no Q*. */
  void checkFit(float[] llrs) {
    if (words <= DECODED_AGAIN && !fitTold && !code.isProduct()) {
      checkFit(llrs, ListDecoder.tuned(code.polar(), 8).decode(llrs).logCodebookProbability());
    }
  }

  /** Takes the last word's log Q*. By chance, Q* is on average 2^-(N-K). */
  void checkFit(float[] llrs, double logCodebookProbability) {
    double chance = -(code.length() - code.messageLength()) * Math.log(2);
    if (fitTold || logCodebookProbability > -MARGIN) {
      return;
    }
    boolean belowChance = logCodebookProbability < chance - MARGIN;
    if (belowChance || logCodebookProbability < leastLogProbability(llrs)) {
      fitTold = true;
      terminal.note(
          String.format(
              Locale.ROOT,
              "word %d has a log Q* of %.0f, far below %s, so it is no word of this code, whatever its error probability; check the code, %s--flip-llrs and the LLRs' scale",
              words - 1,
              logCodebookProbability,
              belowChance ? "the " + Math.round(chance) + " of chance" : "what its LLRs allow",
              code.polar().isStandardized()
                  ? "any RNTI, --scrambling, "
                  : "--crc, --bit-reversed, "));
    }
  }

  /**
   * What the word sent all but surely exceeds. This is Chernoff's bound, from the mean of P^-1/2.
   */
  private static double leastLogProbability(float[] llrs) {
    double logMean = 0;
    for (float llr : llrs) {
      double root = Math.exp(-Math.abs(llr) / 2);
      logMean += Math.log((1 + root) / Math.sqrt(1 + root * root));
    }
    return -2 * (logMean + MARGIN);
  }
}
