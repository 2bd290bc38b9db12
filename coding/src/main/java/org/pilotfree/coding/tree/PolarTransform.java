package org.pilotfree.coding.tree;

/** The map x = u·F^⊗n with no bit reversal, on bits packed 32 to an int. It is its own inverse. */
public final class PolarTransform {
  private PolarTransform() {}

  /** The ints that hold {@code bits} bits. */
  public static int words(int bits) {
    return (bits + 31) >>> 5;
  }

  public static int bit(int[] packed, int index) {
    return (packed[index >>> 5] >>> index) & 1;
  }

  /** Transforms in place. Bits past the code's length must be zero. */
  public static void apply(int[] packed) {
    applyToEach(packed);
    for (int half = 1; half < packed.length; half <<= 1) {
      for (int pair = 0; pair < packed.length / 2; pair++) {
        int left = pair + (pair & -half);
        packed[left] ^= packed[left + half];
      }
    }
  }

  /** Transforms each int by itself. */
  static void applyToEach(int[] words) {
    for (int i = 0; i < words.length; i++) {
      words[i] = apply(words[i]);
    }
  }

  /** Transforms 32 bits. */
  static int apply(int word) {
    int x = word ^ (word >>> 1 & 0x55555555);
    x ^= x >>> 2 & 0x33333333;
    x ^= x >>> 4 & 0x0F0F0F0F;
    x ^= x >>> 8 & 0x00FF00FF;
    return x ^ x >>> 16;
  }
}
