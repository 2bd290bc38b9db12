package org.pilotfree.coding.tree;

/** Arithmetic on natural logarithms of probabilities. */
public final class LogMath {
  public static final double LOG_2 = Math.log(2);

  /** A product under this can take one more factor from the lanes. */
  static final double LARGE = 1e280;

  private LogMath() {}

  /** log(e^a + e^b). */
  public static double add(double a, double b) {
    double high = Math.max(a, b);
    double gap = Math.min(a, b) - high;
    // The comparison is false for NaN too, which two infinite arguments give.
    return gap > -40 ? high + Math.log1p(Math.exp(gap)) : high;
  }

  /** The log probability that a bit with this LLR has the given value. */
  public static double ofBit(double llr, int bit) {
    double agreement = bit == 0 ? llr : -llr;
    return Math.min(agreement, 0) - Math.log1p(Math.exp(-Math.abs(llr)));
  }
}
