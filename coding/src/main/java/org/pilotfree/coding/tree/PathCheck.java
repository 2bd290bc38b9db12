package org.pilotfree.coding.tree;

import java.util.Arrays;

/**
 * Guards against a JIT compiler or a processor that gets the {@link Lanes} wrong, by computing one
 * path's probability again in plain arithmetic.
 *
 * <p>That probability is Π p(c_i) over the path's codeword, which takes N steps and no tree. Only a
 * path that went against a saturated soft value has another, so a path that differs is then
 * followed down the tree, with the same saturation. The first test borrows the lanes' ratios for
 * its normaliser, where a wrong one shows too.
 */
final class PathCheck {
  /** A weight under this may have lost digits, and is not held against the lanes. */
  static final float LEAST_WEIGHT = 0x1p-120f;

  /** In nats. Rounding comes to less, even if all of it goes one way. */
  private static final double TOLERANCE_FOR_EACH_BIT = 2e-5;

  /** This many factors of up to 2^60 + 1 cannot overflow. */
  private static final int RUN = 16;

  private final int length;
  private final int skipped;
  private final double tolerance;

  /** The nodes that the lanes weigh whole, in order. They cover all inputs. */
  private final Step[] leaves;

  private final float[] node;

  /** The probability so far is 1 over this times 2^exponent. */
  private double product = 1;

  private int exponent;

  /** For paths whose probability leaves out some leaves of zeros, up to a given input. */
  PathCheck(MotherCode code, int firstWeighed) {
    length = code.length();
    skipped = firstWeighed;
    tolerance = TOLERANCE_FOR_EACH_BIT * (length + 32);
    leaves =
        Arrays.stream(code.schedule().steps)
            .filter(step -> step.kind() == Step.FROZEN || step.kind() == Step.FORK)
            .toArray(Step[]::new);
    node = new float[length];
  }

  /**
   * Whether the lanes must have gone wrong to give a codeword this probability.
   *
   * @param ratios p(1)/p(0) for each of the LLRs from the offset on
   */
  boolean refutes(float[] llrs, int offset, float[] ratios, int[] word, double logProbability) {
    weigh(ratios, 0, length);
    double logOfZeros = takeLog();
    double direct = logOfZeros + logOverZeros(llrs, offset, word) - logOfSkipped(ratios);
    // NaN is never within the tolerance.
    if (Math.abs(logProbability - direct) < tolerance) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      float llr = limitLlr(llrs[offset + i]);
      node[i] = (float) Math.exp(PolarTransform.bit(word, i) == 0 ? -llr : llr);
    }
    return !(Math.abs(logProbability - logOfLeaves(skipped, length)) < tolerance);
  }

  /** The log of a word's probability over that of the all-zero word. */
  private static double logOverZeros(float[] llrs, int offset, int[] word) {
    double sum = 0;
    for (int w = 0; w < word.length; w++) {
      for (int ones = word[w]; ones != 0; ones &= ones - 1) {
        sum -= limitLlr(llrs[offset + Integer.SIZE * w + Integer.numberOfTrailingZeros(ones)]);
      }
    }
    return sum;
  }

  private double logOfSkipped(float[] ratios) {
    if (skipped == 0) {
      return 0;
    }
    System.arraycopy(ratios, 0, node, 0, length);
    return logOfLeaves(0, skipped);
  }

  /** Takes the all-zero path from the root, and gives the log probability of a range of inputs. */
  private double logOfLeaves(int from, int to) {
    for (int k = 0; k < leaves.length && leaves[k].position() < to; k++) {
      int position = leaves[k].position();
      for (int size = Integer.lowestOneBit(position | length); size > leaves[k].size(); size /= 2) {
        split(position, size / 2);
      }
      if (position >= from) {
        weigh(node, position, position + leaves[k].size());
      }
    }
    return takeLog();
  }

  /** Replaces a node by its two children. */
  private void split(int first, int half) {
    for (int i = first; i < first + half; i++) {
      float a = node[i];
      float b = node[i + half];
      node[i] = (a + b) / (1 + a * b);
      node[i + half] = ScalarLanes.limit(a * b);
    }
  }

  /** Takes in the probability that the bits in a range of ratios are all zero. */
  private void weigh(float[] ratios, int from, int to) {
    for (int first = from; first < to; first += RUN) {
      double run = 1;
      for (int i = first; i < Math.min(to, first + RUN); i++) {
        run *= 1.0 + ratios[i];
      }
      product *= run;
      int shift = Math.getExponent(product);
      product *= Double.longBitsToDouble((1023L - shift) << 52);
      exponent += shift;
    }
  }

  /** The log of the probability so far, which then starts again at 1. */
  private double takeLog() {
    double log = -Math.log(product) - exponent * LogMath.LOG_2;
    product = 1;
    exponent = 0;
    return log;
  }

  private static float limitLlr(float llr) {
    return Math.abs(llr) < Lanes.MAX_LLR ? llr : Math.copySign(Lanes.MAX_LLR, llr);
  }
}
