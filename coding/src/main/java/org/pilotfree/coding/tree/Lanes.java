package org.pilotfree.coding.tree;

import java.util.Arrays;

/**
 * The paths of a decoding, one in each lane, and the arithmetic on all lanes at once.
 *
 * <p>Every array is a sequence of rows of {@code stride} lanes. A soft value is the ratio λ =
 * p(1)/p(0), so a check node is (a + b)/(1 + ab), a variable node is b·a or b/a, and the tree has
 * no log or exp. Ratios stay within 2^±60, where no product overflows or turns subnormal.
 */
abstract class Lanes {
  static final float MAX_RATIO = 0x1p60f;
  static final float MIN_RATIO = 0x1p-60f;

  /** The LLR of those ratios, rounded down. */
  static final float MAX_LLR = 41.588f;

  static final int MAX_LLR_BITS = Float.floatToRawIntBits(MAX_LLR);

  static final float LOG2_E = 1.442695f;

  /** Adding this rounds a float to an integer and leaves that in the low bits. */
  static final float ROUNDER = 0x1.8p23f;

  /** For |r| ≤ 1/2, 2^r is (r² + EVEN + ODD·r)/(r² + EVEN − ODD·r) within 5·10^−7. */
  static final float PADE_EVEN = 25.039107f;

  static final float PADE_ODD = 8.677839f;

  /** Weights are scaled to keep the heaviest of a list between 2^40 and 2^100. */
  static final int TOP_EXPONENT = 100;

  static final float TOP_WEIGHT = 0x1p100f;
  static final float ALARM = 0x1p40f;

  /** The rows that follow forks together: as many as the smallest node that does so has. */
  private static final int PIECE_ROWS = 2 * Schedule.EAGER_SIZE;

  final int length;
  final int stride;
  final int registerWords;

  /** The node of size s that is being decoded has rows s to 2s − 1. Row 0 stays zero. */
  final float[] soft;

  /** Partial sums, 32 positions to a row. */
  final int[] sums;

  final int[] registers;
  final float[] weight;

  /** The weight of each path's lighter branch at the last decision. */
  final float[] spare;

  /** The weight pruned from each lane before the last decision. */
  final float[] pruned;

  /** The most that each lane has weighed after a decision, halved as the pruned weight is. */
  final float[] peak;

  /** The weight under which a lane calls for rescaling; negative for the lanes not watched. */
  final float[] alarm;

  /** All ones but the sign for the lanes that only pad a row, else zero. */
  final int[] padding;

  /** The lane that each path had when the present node began. */
  final int[] origin;

  /** Each path's weight after a decision, and what it loses there. */
  final float[] trialKept;

  final float[] trialLost;

  /** All ones in the lanes whose last bit was 1. */
  final int[] ones;

  /** The hard decisions on the code bits of a {@link Step#FREE} step. */
  final int[] decisions;

  private final float[] piece;

  Lanes(int length, int stride, int registerWords) {
    this.length = length;
    this.stride = stride;
    this.registerWords = registerWords;
    soft = new float[2 * length * stride];
    sums = new int[PolarTransform.words(length) * stride];
    registers = new int[registerWords * stride];
    weight = new float[stride];
    spare = new float[stride];
    pruned = new float[stride];
    peak = new float[stride];
    alarm = new float[stride];
    padding = new int[stride];
    origin = new int[stride];
    trialKept = new float[stride];
    trialLost = new float[stride];
    ones = new int[stride];
    decisions = new int[stride];
    piece = new float[PIECE_ROWS * stride];
  }

  /** Copies out one lane of the partial sums, or of any rows laid out as they are. */
  final void copyLane(int[] rows, int lane, int[] word) {
    for (int w = 0; w < word.length; w++) {
      word[w] = rows[w * stride + lane];
    }
  }

  /** Leaves no path, no decided bit and no lane watched. */
  final void clear() {
    Arrays.fill(sums, 0);
    Arrays.fill(registers, 0);
    Arrays.fill(weight, 0);
    Arrays.fill(spare, 0);
    Arrays.fill(pruned, 0);
    Arrays.fill(peak, 0);
    Arrays.fill(alarm, -1);
  }

  /**
   * Turns LLRs into ratios, in place if wanted. The count is a multiple of the stride.
   *
   * @return the bits of the largest magnitude, with NaN as largest of all
   */
  abstract int toRatios(float[] llrs, int from, float[] ratios, int to, int count);

  /**
   * The log of Π p(c_i) for a codeword over a weight, from one ratio for each position. Past N, the
   * ratios are 1 up to the stride.
   */
  abstract double logQuotient(float[] ratios, int[] word, double weight);

  /** Fills every lane of the root node from one ratio for each position. */
  abstract void broadcast(float[] ratios, int length);

  abstract void check(int size);

  abstract void variable(int size, int position);

  /** As {@link #variable}, where the left child has only zeros. */
  abstract void variableAfterZeros(int size);

  /** Moves a node's soft values from the lanes of origin to the lanes that their paths have now. */
  void followForks(int size) {
    for (int at = size * stride; at < 2 * size * stride; at += piece.length) {
      System.arraycopy(soft, at, piece, 0, piece.length);
      for (int lane = 0; lane < stride; lane++) {
        if (origin[lane] != lane) {
          for (int row = 0; row < PIECE_ROWS; row++) {
            soft[at + row * stride + lane] = piece[row * stride + origin[lane]];
          }
        }
      }
    }
  }

  /** Adds a right child's words of partial sums to its left sibling's, which follow any forks. */
  final void joinSums(int firstWord, int words, boolean moved) {
    int first = firstWord * stride;
    int count = words * stride;
    for (int at = first; moved && at < first + count; at += stride) {
      System.arraycopy(sums, at, ones, 0, stride);
      for (int lane = 0; lane < stride; lane++) {
        sums[at + lane] = ones[origin[lane]];
      }
    }
    for (int at = first; at < first + count; at++) {
      sums[at] ^= sums[at + count];
    }
  }

  /** Adds the values of a step's dynamic frozen inputs to the partial sums and the registers. */
  abstract void setFrozenInputs(Step step);

  /**
   * Where the first a is, for a frozen run whose soft values are (a + b)/(1 + ab). They are the
   * parent's values, or else the run's own as a, with b = 0.
   */
  final int firstA(Step step) {
    return (step.readsParent(length) ? 2 : 1) * step.size() * stride;
  }

  /** ANDed with the place of an a plus the run's extent, this gives the place of its b. */
  final int maskB(Step step) {
    return step.readsParent(length) ? -1 : stride - 1;
  }

  /** Weighs the paths through a {@link Step#FROZEN} step; tells whether one calls for rescaling. */
  abstract boolean weighFrozen(Step step);

  /** Each path takes its heavier branch of a {@link Step#FORK} step, and fills the trial rows. */
  abstract void weighBranches(Step step);

  /** Fills the trial rows and the decisions for a {@link Step#FREE} step. */
  abstract void weighFree(Step step);

  /** The same for a right child whose soft values have not been computed, and need not be. */
  void weighFreeFromParent(Step step) {
    variable(2 * step.size(), step.position() - step.size());
    weighFree(step);
  }

  /** Takes those decisions. */
  abstract void decideFree(Step step);

  /** Makes the trial rows the weights and the spares; tells whether a lane calls for rescaling. */
  abstract boolean commit(float halving);

  /**
   * Compares the heaviest of {@code branches} with the lightest of {@code paths}, padding apart.
   *
   * @return −1 if it is no heavier, else the former's lane times 2^16 plus the latter's
   */
  int contest(float[] branches, float[] paths) {
    return contest(branches, paths, 0, stride);
  }

  /** The same within a range of lanes. */
  final int contest(float[] branches, float[] paths, int from, int to) {
    int laneBits = stride - 1;
    int heaviest = 0;
    int lightest = Integer.MAX_VALUE;
    for (int lane = from; lane < to; lane++) {
      heaviest = Math.max(heaviest, (Float.floatToRawIntBits(branches[lane]) & ~laneBits) | lane);
      int path = Float.floatToRawIntBits(paths[lane]) | padding[lane];
      lightest = Math.min(lightest, (path & ~laneBits) | lane);
    }
    return verdict(heaviest, lightest, laneBits);
  }

  /** Keys are the bits of a weight, which order as the weight does, with the lane at the end. */
  static int verdict(int heaviest, int lightest, int laneBits) {
    return heaviest > (lightest | laneBits)
        ? (heaviest & laneBits) << 16 | (lightest & laneBits)
        : -1;
  }

  /** Whether a range of rows has a soft value at the limit. */
  abstract boolean saturated(int fromRow, int toRow);

  /** Whether the least or the most of some ratios, as bits, is at or near the limit. */
  static boolean isSaturated(int least, int most) {
    return Float.intBitsToFloat(least) <= MIN_RATIO * 8
        || Float.intBitsToFloat(most) >= MAX_RATIO / 8;
  }
}
