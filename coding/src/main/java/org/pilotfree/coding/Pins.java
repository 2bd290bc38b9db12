package org.pilotfree.coding;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pilotfree.coding.tree.MotherCode;
import org.pilotfree.coding.tree.PolarTransform;

/**
 * Chooses the inputs to freeze so that no codeword is, or nearly is, the complement of another.
 *
 * <p>The word of all ones is the last row, so the last input will do. But a shortened code has lost
 * that row. There the danger is in the words of m ones and then zeros, where m is the length kept,
 * or that without its lowest binary digits. All of them have a 1 in the last input of the first
 * half.
 */
final class Pins {
  private Pins() {}

  /**
   * @param resizing null for 5G's rate matching, whose shortened codes have no pin
   * @param checked whether the code has a CRC
   */
  static List<Integer> of(MotherCode mother, @Nullable Resizing resizing, boolean checked) {
    int n = mother.length();
    if (resizing == null || resizing.shortened() == 0) {
      return mother.isFrozen(n - 1) ? List.of() : List.of(n - 1);
    }
    if (!checked && !mother.isFrozen(n / 2 - 1)) {
      return List.of(n / 2 - 1);
    }
    // A CRC of r bits lets each of those words through with a chance of 2^-r.
    List<Integer> pins = new ArrayList<>();
    MotherCode code = mother;
    int[] inputs = new int[PolarTransform.words(n)];
    for (int ones = n - resizing.shortened(); ones > 0; ones &= ones - 1) {
      int[] word = new int[inputs.length];
      for (int i = 0; i < ones; i++) {
        word[i >>> 5] |= 1 << i;
      }
      if (code.contains(word, inputs)) {
        int pin = ones - 1;
        while (code.isFrozen(pin) || PolarTransform.bit(inputs, pin) == 0) {
          pin--;
        }
        pins.add(pin);
        code = code.with(pin, new int[0]);
      }
    }
    return pins;
  }
}
