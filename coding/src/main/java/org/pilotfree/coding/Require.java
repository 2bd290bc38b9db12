package org.pilotfree.coding;

/** Argument checks. Those on the per-frame path build their message only on failure. */
final class Require {
  private Require() {}

  static void that(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }

  static void length(String what, int actual, int expected) {
    if (actual != expected) {
      throw new IllegalArgumentException(
          "Got " + actual + " " + what + ", but the code takes " + expected);
    }
  }

  /** For arrays that may be longer than needed. */
  static void room(String what, int actual, int least) {
    length(what, Math.min(actual, least), least);
  }

  static void index(String what, int index, int count) {
    if (index < 0 || index >= count) {
      throw new IllegalArgumentException(
          "There is no " + what + " " + index + "; the last decoding had " + count + ", from 0");
    }
  }

  static void bits(byte[] bits) {
    int all = 0;
    for (byte bit : bits) {
      all |= bit;
    }
    that((all & ~1) == 0, "A bit is neither 0 nor 1; give one bit in each byte");
  }

  static void epsilon(double epsilon) {
    that(
        epsilon > 0 && epsilon <= 1,
        "Epsilon is " + epsilon + "; use above 0 and up to 1, such as 0.1");
  }

  static int listSize(int size) {
    that(
        size >= 1 && size <= ListDecoder.MAX_LIST_SIZE,
        "The list size is " + size + "; use 1 to " + ListDecoder.MAX_LIST_SIZE);
    return size;
  }

  static void codeLength(int n, int most) {
    that(
        n >= 2 && n <= most && Integer.bitCount(n) == 1,
        "N is " + n + "; use a power of two from 2 to " + most + ", such as " + nearest(n, most));
  }

  private static int nearest(int n, int most) {
    return Integer.highestOneBit(Math.max(2, Math.min(n, most)) * 3 / 2);
  }
}
