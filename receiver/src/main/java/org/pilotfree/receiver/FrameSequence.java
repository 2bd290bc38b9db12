package org.pilotfree.receiver;

/**
 * The number sequence behind frame format 1: s ← 48271·s mod (2^31 − 1), from s = 20231. It is on
 * the air, so it must never change, and it is exact in doubles, so that any language can match it.
 */
final class FrameSequence {
  private long state = 20231;

  int next() {
    state = 48271 * state % Integer.MAX_VALUE;
    return (int) state;
  }

  byte[] bits(int count) {
    byte[] bits = new byte[count];
    for (int i = 0; i < count; i++) {
      bits[i] = (byte) (next() >>> 30);
    }
    return bits;
  }

  void shuffle(int[] values) {
    for (int i = values.length - 1; i > 0; i--) {
      int j = next() % (i + 1);
      int moved = values[i];
      values[i] = values[j];
      values[j] = moved;
    }
  }
}
