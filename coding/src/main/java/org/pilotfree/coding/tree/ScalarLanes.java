package org.pilotfree.coding.tree;

import java.util.Arrays;

/**
 * The lane arithmetic as plain loops with no branch on the data, for a JVM with no Vector API.
 *
 * <p>The JIT compiler vectorises a loop by itself only if each array is used at the loop's own
 * index. So long runs are copied to arrays of their own, a piece at a time. A loop that it could
 * vectorise shifts only by literal counts, for the reason that {@link VectorLanes} gives.
 */
class ScalarLanes extends Lanes {
  private static final int ONE = Float.floatToRawIntBits(1);

  private static final int PIECE = 512;
  private static final int WORTH_COPYING = 64;

  private final float[] pair = new float[2];
  private final float[] left = new float[PIECE];
  private final float[] right = new float[PIECE];
  private final float[] flips = new float[PIECE];

  ScalarLanes(int length, int stride, int registerWords) {
    super(length, stride, registerWords);
  }

  @Override
  int toRatios(float[] llrs, int from, float[] ratios, int to, int count) {
    int largest = 0;
    for (int i = 0; i < count; i++) {
      int llr = Float.floatToRawIntBits(llrs[from + i]);
      int size = llr & Integer.MAX_VALUE;
      largest = Math.max(largest, size);
      float t = -LOG2_E * Float.intBitsToFloat(Math.min(size, MAX_LLR_BITS) | (llr ^ size));
      float rounded = t + ROUNDER;
      float r = t - (rounded - ROUNDER);
      float even = r * r + PADE_EVEN;
      float power = (even + PADE_ODD * r) / (even - PADE_ODD * r);
      ratios[to + i] = power * Float.intBitsToFloat(ONE + (Float.floatToRawIntBits(rounded) << 23));
    }
    return largest;
  }

  @Override
  double logQuotient(float[] ratios, int[] word, double weight) {
    double log = 0;
    double product = weight;
    for (int i = 0; i < length; i++) {
      product *= (1 + ratios[i]) / select(-PolarTransform.bit(word, i), ratios[i], 1);
      if (product > LogMath.LARGE) {
        log -= Math.log(product);
        product = 1;
      }
    }
    return log - Math.log(product);
  }

  @Override
  void broadcast(float[] ratios, int length) {
    for (int i = 0; i < length; i++) {
      int at = (length + i) * stride;
      Arrays.fill(soft, at, at + stride, ratios[i]);
    }
  }

  @Override
  void check(int size) {
    int count = size / 2 * stride;
    if (count >= WORTH_COPYING) {
      for (int done = 0; done < count; done += PIECE) {
        int piece = take(count, done);
        checkPiece(left, right, piece);
        System.arraycopy(left, 0, soft, count + done, piece);
      }
      return;
    }
    for (int i = count; i < 2 * count; i++) {
      float a = soft[i + count];
      float b = soft[i + 2 * count];
      soft[i] = (a + b) / (1 + a * b);
    }
  }

  @Override
  void variable(int size, int position) {
    int half = size / 2;
    int count = half * stride;
    if (count >= WORTH_COPYING) {
      variableInPieces(count, position);
      return;
    }
    for (int i = 0; i < half; i++) {
      int word = ((position + i) >>> 5) * stride;
      int mask = 1 << (position + i);
      int out = count + i * stride;
      for (int lane = 0; lane < stride; lane++) {
        int one = spread(sums[word + lane], mask);
        float a = soft[out + count + lane];
        float b = soft[out + 2 * count + lane];
        soft[out + lane] = limit(select(one, b / a, b * a));
      }
    }
  }

  private void variableInPieces(int count, int position) {
    int bit = position;
    for (int done = 0; done < count; done += PIECE) {
      int piece = take(count, done);
      for (int at = 0; at < piece; at += stride, bit++) {
        int word = (bit >>> 5) * stride;
        for (int lane = 0; lane < stride; lane++) {
          flips[at + lane] = Float.intBitsToFloat(spread(sums[word + lane], 1 << bit) & ONE);
        }
      }
      variablePiece(left, right, flips, piece);
      System.arraycopy(left, 0, soft, count + done, piece);
    }
  }

  /** Copies the next piece of each half of a node, and returns its length. */
  private int take(int count, int done) {
    int piece = Math.min(PIECE, count - done);
    System.arraycopy(soft, 2 * count + done, left, 0, piece);
    System.arraycopy(soft, 3 * count + done, right, 0, piece);
    return piece;
  }

  private static void checkPiece(float[] a, float[] b, int count) {
    for (int i = 0; i < count; i++) {
      a[i] = (a[i] + b[i]) / (1 + a[i] * b[i]);
    }
  }

  /** Each flip is 0 or 1, so it selects exactly. */
  private static void variablePiece(float[] a, float[] b, float[] flip, int count) {
    for (int i = 0; i < count; i++) {
      float keep = 1 - flip[i];
      float ratio = b[i] * (flip[i] + keep * a[i]) / (keep + flip[i] * a[i]);
      a[i] = Math.min(Math.max(ratio, MIN_RATIO), MAX_RATIO);
    }
  }

  @Override
  void variableAfterZeros(int size) {
    int count = size / 2 * stride;
    for (int i = count; i < 2 * count; i++) {
      soft[i] = limit(soft[i + count] * soft[i + 2 * count]);
    }
  }

  @Override
  void setFrozenInputs(Step step) {
    int[] frozen = step.frozen();
    for (int at = 0; at < frozen.length; at += 2 + registerWords) {
      int register = (frozen[at] >>> 5) * stride;
      for (int lane = 0; lane < stride; lane++) {
        ones[lane] = spread(registers[register + lane], 1 << frozen[at]);
      }
      apply(step, frozen, at + 1);
    }
  }

  @Override
  boolean weighFrozen(Step step) {
    weighRun(step);
    System.arraycopy(trialKept, 0, weight, 0, stride);
    return alarmed();
  }

  @Override
  void weighBranches(Step step) {
    weighRun(step);
    for (int lane = 0; lane < stride; lane++) {
      int zero = Float.floatToRawIntBits(trialKept[lane]);
      int one = Float.floatToRawIntBits(trialLost[lane]);
      ones[lane] = (zero - one) >> 31;
      int swap = (zero ^ one) & ones[lane];
      trialKept[lane] = Float.intBitsToFloat(zero ^ swap);
      trialLost[lane] = Float.intBitsToFloat(one ^ swap);
    }
    apply(step, step.effects(), 0);
  }

  /** Fills the trial rows with each path's weight for a last input of 0, and of 1. */
  private void weighRun(Step step) {
    int extent = step.size() * stride;
    int first = firstA(step);
    int maskB = maskB(step);
    int word = (step.position() >>> 5) * stride;
    for (int lane = 0; lane < stride; lane++) {
      float ifZero = weight[lane];
      float ifOne = ifZero;
      int bits = sums[word + lane] >>> step.position();
      for (int at = first + lane; at < first + extent; at += stride, bits >>>= 1) {
        float a = soft[at];
        float b = soft[(at + extent) & maskB];
        float even = 1 + a * b;
        float share = 1 / (even + (a + b));
        pair[0] = even * share;
        pair[1] = (a + b) * share;
        ifZero *= pair[bits & 1];
        ifOne *= pair[~bits & 1];
      }
      trialKept[lane] = ifZero;
      trialLost[lane] = ifOne;
    }
  }

  @Override
  void weighFree(Step step) {
    for (int lane = 0; lane < stride; lane++) {
      float odds = 0;
      int bits = 0;
      for (int i = 2 * step.size() - 1; i >= step.size(); i--) {
        float ratio = soft[i * stride + lane];
        int one = favoursOne(ratio);
        float r = select(one, 1 / ratio, ratio);
        odds = odds * (r + 1) + r;
        bits = 2 * bits - one;
      }
      decisions[lane] = bits;
      trialKept[lane] = weight[lane] / (1 + odds);
      trialLost[lane] = trialKept[lane] * odds;
    }
  }

  @Override
  void decideFree(Step step) {
    int[] effects = step.effects();
    int word = (step.position() >>> 5) * stride;
    for (int lane = 0; lane < stride; lane++) {
      sums[word + lane] ^= decisions[lane] * effects[0];
    }
    for (int at = 1; at < effects.length; at += 1 + registerWords) {
      for (int lane = 0; lane < stride; lane++) {
        ones[lane] = spread(decisions[lane], 1 << effects[at]);
      }
      toggleRegisters(effects, at + 1);
    }
  }

  @Override
  boolean commit(float halving) {
    for (int lane = 0; lane < stride; lane++) {
      pruned[lane] = (pruned[lane] + spare[lane]) * halving;
      weight[lane] = trialKept[lane];
      spare[lane] = trialLost[lane];
      int before = Float.floatToRawIntBits(peak[lane] * halving);
      peak[lane] = Float.intBitsToFloat(Math.max(before, Float.floatToRawIntBits(weight[lane])));
    }
    return alarmed();
  }

  @Override
  boolean saturated(int fromRow, int toRow) {
    int least = ONE;
    int most = ONE;
    for (int at = fromRow * stride; at < toRow * stride; at++) {
      least = Math.min(least, Float.floatToRawIntBits(soft[at]));
      most = Math.max(most, Float.floatToRawIntBits(soft[at]));
    }
    return isSaturated(least, most);
  }

  /** Adds a bit's effects to the lanes marked in ones. */
  private void apply(Step step, int[] effects, int at) {
    toggle(sums, (step.position() >>> 5) * stride, effects[at]);
    toggleRegisters(effects, at + 1);
  }

  private void toggleRegisters(int[] effects, int first) {
    for (int w = 0; w < registerWords; w++) {
      toggle(registers, w * stride, effects[first + w]);
    }
  }

  private void toggle(int[] rows, int first, int effect) {
    for (int lane = 0; lane < stride; lane++) {
      rows[first + lane] ^= ones[lane] & effect;
    }
  }

  private boolean alarmed() {
    boolean any = false;
    for (int lane = 0; lane < stride; lane++) {
      any |= weight[lane] < alarm[lane];
    }
    return any;
  }

  /** All ones if a word has the one bit of a mask, else zero. */
  private static int spread(int word, int mask) {
    return -(word & mask) >> 31;
  }

  private static int favoursOne(float ratio) {
    return (ONE - Float.floatToRawIntBits(ratio)) >> 31;
  }

  private static float select(int mask, float ifSet, float ifClear) {
    return Float.intBitsToFloat(
        (Float.floatToRawIntBits(ifSet) & mask) | (Float.floatToRawIntBits(ifClear) & ~mask));
  }

  static float limit(float ratio) {
    int bits = Math.max(Float.floatToRawIntBits(ratio), Float.floatToRawIntBits(MIN_RATIO));
    return Float.intBitsToFloat(Math.min(bits, Float.floatToRawIntBits(MAX_RATIO)));
  }
}
