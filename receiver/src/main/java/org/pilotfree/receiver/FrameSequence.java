package org.pilotfree.receiver;

/**
 * The numbers behind a frame's interleaver, whitening and pilots. They are on the air, so they must
 * never change.
 */
@FunctionalInterface
interface FrameSequence {
  /** The next number, from 0 to 2^31 − 1. */
  int next();

  /**
   * That of frame format 1: s ← 48271·s mod (2^31 − 1), from s = 20231. It is exact in doubles, so
   * that any language can match it.
   */
  static FrameSequence common() {
    long[] state = {20231};
    return () -> {
      state[0] = 48271 * state[0] % Integer.MAX_VALUE;
      return (int) state[0];
    };
  }

  default byte[] bits(int count) {
    byte[] bits = new byte[count];
    for (int i = 0; i < count; i++) {
      bits[i] = (byte) (next() >>> 30);
    }
    return bits;
  }

  default void shuffle(int[] values) {
    for (int i = values.length - 1; i > 0; i--) {
      int j = next() % (i + 1);
      int moved = values[i];
      values[i] = values[j];
      values[j] = moved;
    }
  }
}
