package org.pilotfree.coding.tree;

import java.util.Arrays;

/**
 * Guards against a JIT compiler or a processor that gets the {@link Lanes} wrong. It follows one
 * codeword down the tree again, from the LLRs and in plain arithmetic, with the same saturation.
 * That takes about a fifth of the time of a list of 8.
 */
final class PathCheck {
  /** A weight under this may have lost digits, and is not held against the lanes. */
  static final float LEAST_WEIGHT = 0x1p-120f;

  /** In nats. Rounding comes to less, even if all of it goes one way. */
  private static final double TOLERANCE_FOR_EACH_BIT = 2e-5;

  /** The codeword to check, which the caller fills. */
  final int[] word;

  private final int length;

  /** The nodes that the lanes weigh whole, in order. They cover all inputs. */
  private final Step[] leaves;

  /** The odds against each bit of the nodes that are still to come. */
  private final float[] odds;

  PathCheck(MotherCode code) {
    length = code.length();
    word = new int[PolarTransform.words(length)];
    leaves =
        Arrays.stream(code.schedule().steps)
            .filter(step -> step.kind() == Step.FROZEN || step.kind() == Step.FORK)
            .toArray(Step[]::new);
    odds = new float[length];
  }

  /** Whether two log probabilities of a word differ by no more than rounding. NaN never does. */
  boolean agree(double one, double other) {
    return Math.abs(one - other) < TOLERANCE_FOR_EACH_BIT * (length + 32);
  }

  /** The log probability of the word's inputs from a leaf's position on, given the earlier ones. */
  double logProbability(float[] llrs, int offset, int firstInput) {
    for (int i = 0; i < length; i++) {
      float llr = Math.max(-Lanes.MAX_LLR, Math.min(Lanes.MAX_LLR, llrs[offset + i]));
      odds[i] = (float) Math.exp(llr * (2 * PolarTransform.bit(word, i) - 1));
    }
    double log = 0;
    double product = 1;
    for (Step leaf : leaves) {
      int position = leaf.position();
      for (int size = Integer.lowestOneBit(position | length); size > leaf.size(); size /= 2) {
        split(position, size / 2);
      }
      for (int i = position; position >= firstInput && i < position + leaf.size(); i++) {
        product *= 1.0 + odds[i];
        if (product > LogMath.LARGE) {
          log -= Math.log(product);
          product = 1;
        }
      }
    }
    return log - Math.log(product);
  }

  /** Replaces a node by its two children. */
  private void split(int first, int half) {
    for (int i = first; i < first + half; i++) {
      float a = odds[i];
      float b = odds[i + half];
      odds[i] = (a + b) / (1 + a * b);
      odds[i + half] = ScalarLanes.limit(a * b);
    }
  }
}
