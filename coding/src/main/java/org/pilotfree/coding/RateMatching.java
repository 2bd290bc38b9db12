package org.pilotfree.coding;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.tree.BitPicker;
import org.pilotfree.coding.tree.LogMath;

/** The map between a mother code's N bits and the bits sent, scrambling included. Immutable. */
final class RateMatching {
  /** An LLR that stands for certainty, and still leaves digits for the others in a sum. */
  static final float CERTAIN = 1e12f;

  private enum Kind {
    NONE,
    MATCHED,
    STANDARD,
    SCRAMBLED
  }

  private static final int CERTAIN_BITS = Float.floatToRawIntBits(CERTAIN);
  private static final int INFINITY_BITS = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);

  private final int motherLength;
  private final int[] source;
  private final BitPicker picker;
  private final byte[] mask;
  private final boolean[] shortened;
  private final Kind kind;
  private final @Nullable Resizing resizing;
  private final int punctured;

  /** The code bits that are sent, each counted once. */
  private final int distinct;

  private RateMatching(int n, int[] source, byte[] mask, boolean[] shortened, Kind kind) {
    this(n, source, mask, shortened, kind, null);
  }

  private RateMatching(
      int n,
      int[] source,
      byte[] mask,
      boolean[] shortened,
      Kind kind,
      @Nullable Resizing resizing) {
    motherLength = n;
    this.source = source;
    picker = new BitPicker(source);
    this.mask = mask;
    this.shortened = shortened;
    this.kind = kind;
    this.resizing = resizing;
    distinct = (int) IntStream.of(source).distinct().count();
    punctured = n - distinct - (int) IntStream.range(0, n).filter(i -> shortened[i]).count();
  }

  static RateMatching none(int n) {
    return resized(Resizing.none(n));
  }

  static RateMatching resized(Resizing resizing) {
    int[] source = resizing.sent();
    return new RateMatching(
        resizing.motherLength(),
        source,
        new byte[source.length],
        resizing.shortenedBits(),
        resizing.isNone() ? Kind.NONE : Kind.MATCHED,
        resizing);
  }

  /** Sent bit j is code bit {@code source[j]} XOR {@code mask[j]}. */
  static RateMatching standard(int n, int[] source, byte[] mask, boolean[] shortened) {
    return new RateMatching(n, source, mask, shortened, Kind.STANDARD);
  }

  /** Rate matching of a code that no standard fixes. */
  static RateMatching of(int[] source, boolean[] shortened) {
    return new RateMatching(
        shortened.length, source, new byte[source.length], shortened, Kind.MATCHED);
  }

  /** A standard's rate matching, with a sequence added to the bits sent. */
  RateMatching scrambled(byte[] sequence) {
    byte[] sum = mask.clone();
    for (int j = 0; j < sum.length; j++) {
      sum[j] ^= sequence[j];
    }
    return new RateMatching(motherLength, source, sum, shortened, Kind.SCRAMBLED);
  }

  boolean isScrambled() {
    return kind == Kind.SCRAMBLED;
  }

  boolean isNone() {
    return kind == Kind.NONE;
  }

  boolean isStandard() {
    return kind == Kind.STANDARD || isScrambled();
  }

  /** What this was made from, or null if it is 5G's or puts the bits in another order. */
  @Nullable Resizing resizing() {
    return resizing;
  }

  int length() {
    return source.length;
  }

  void send(int[] word, byte[] sent) {
    picker.pick(word, sent, 0);
    for (int j = 0; isStandard() && j < mask.length; j++) {
      sent[j] ^= mask[j];
    }
  }

  /** The LLR of a sent bit, from those of the mother code. */
  double sentLlr(double[] motherLlrs, int j) {
    return motherLlrs[source[j]] * (1 - 2 * mask[j]);
  }

  /**
   * Turns the LLRs of the bits sent into finite LLRs of the mother code.
   *
   * @return the log of what a word's probability over the sent bits is to that over the mother's
   */
  double combine(float[] llrs, int from, float[] out, int to) {
    if (isNone()) {
      for (int i = 0; i < motherLength; i++) {
        out[to + i] = finite(llrs[from + i], i);
      }
      return 0;
    }
    for (int i = 0; i < motherLength; i++) {
      out[to + i] = shortened[i] ? CERTAIN : 0;
    }
    double logFactor = punctured * LogMath.LOG_2;
    for (int j = 0; j < source.length; j++) {
      float before = out[to + source[j]];
      float llr = finite(llrs[from + j], j) * (1 - 2 * mask[j]);
      out[to + source[j]] = before + llr;
      if (source.length > distinct) {
        logFactor += logAgreement(before, llr);
      }
    }
    // Each code bit's first copy met an LLR of 0, and so counted a factor of 1/2 that is not there.
    return source.length > distinct ? logFactor + distinct * LogMath.LOG_2 : logFactor;
  }

  /** The log probability that two independent bits with these LLRs are equal. */
  private static double logAgreement(double a, double b) {
    double ra = Math.exp(-Math.abs(a));
    double rb = Math.exp(-Math.abs(b));
    if (a * b >= 0) {
      return Math.log((1 + ra * rb) / ((1 + ra) * (1 + rb)));
    }
    double apart = 1 + Math.exp(-Math.abs(a + b));
    return Math.log(apart / ((1 + ra) * (1 + rb))) - Math.min(Math.abs(a), Math.abs(b));
  }

  static float finite(float llr, int index) {
    int size = Float.floatToRawIntBits(llr) & Integer.MAX_VALUE;
    if (size > INFINITY_BITS) {
      throw new IllegalArgumentException("LLR " + index + " is NaN; give 0 for an erased bit");
    }
    return size > CERTAIN_BITS ? Math.copySign(CERTAIN, llr) : llr;
  }
}
