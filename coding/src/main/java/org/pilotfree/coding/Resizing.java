package org.pilotfree.coding;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pilotfree.coding.nr.NrLayout;

/**
 * How a mother code of 2^n bits is brought to another length. It goes on the air, as docs/codes.md
 * specifies.
 *
 * @param punctured the code bits that are not sent, in the order in which 5G punctures
 * @param shortened the last code bits, which are zero and are not sent
 * @param repeated the first code bits, which are also sent before the word
 */
record Resizing(int motherLength, int punctured, int shortened, int repeated) {
  static Resizing none(int motherLength) {
    return new Resizing(motherLength, 0, 0, 0);
  }

  boolean isNone() {
    return punctured + shortened + repeated == 0;
  }

  /** The code bit behind each bit sent. */
  int[] sent() {
    IntStream word =
        Arrays.stream(NrLayout.puncturingOrder(motherLength))
            .skip(punctured)
            .filter(i -> !isShortened(i))
            .sorted();
    return IntStream.concat(IntStream.range(0, repeated), word).toArray();
  }

  boolean isShortened(int index) {
    return index >= motherLength - shortened;
  }

  boolean[] shortenedBits() {
    boolean[] bits = new boolean[motherLength];
    Arrays.fill(bits, motherLength - shortened, motherLength, true);
    return bits;
  }
}
