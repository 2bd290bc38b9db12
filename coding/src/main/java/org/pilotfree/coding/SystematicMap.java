package org.pilotfree.coding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import org.pilotfree.coding.tree.BitPicker;
import org.pilotfree.coding.tree.MotherCode;
import org.pilotfree.coding.tree.PolarTransform;

/**
 * The map from a message to the free inputs of the codeword that shows it at given positions.
 * Immutable.
 */
final class SystematicMap {
  final int[] positions;
  final BitPicker picker;

  /** For each message bit, the numbers of the free inputs that it flips. */
  private final BitSet[] flips;

  /** There are as many positions as free inputs. The name is the code's. */
  SystematicMap(String name, MotherCode mother, int[] freeInputs, int[] positions) {
    this.positions = positions;
    picker = new BitPicker(positions);
    int k = positions.length;
    // Gauss-Jordan elimination on the generator's columns at the positions, beside the identity.
    BitSet[] rows = new BitSet[k];
    for (int i = 0; i < k; i++) {
      byte[] u = new byte[mother.length()];
      u[freeInputs[i]] = 1;
      int[] word = mother.encode(u);
      rows[i] = new BitSet();
      for (int j = 0; j < k; j++) {
        rows[i].set(j, PolarTransform.bit(word, positions[j]) == 1);
      }
      rows[i].set(k + i);
    }
    for (int j = 0; j < k; j++) {
      int pivot = j;
      while (pivot < k && !rows[pivot].get(j)) {
        pivot++;
      }
      Require.that(
          pivot < k,
          name
              + " cannot be systematic, since its bits at the information positions do not fix the word; add any CRC afterwards, or use another code");
      Collections.swap(Arrays.asList(rows), j, pivot);
      for (int i = 0; i < k; i++) {
        if (i != j && rows[i].get(j)) {
          rows[i].xor(rows[j]);
        }
      }
    }
    flips = Arrays.stream(rows).map(row -> row.get(k, 2 * k)).toArray(BitSet[]::new);
  }

  /** The values of the free inputs. */
  byte[] inputs(byte[] message) {
    BitSet sum = new BitSet();
    for (int k = 0; k < message.length; k++) {
      if (message[k] == 1) {
        sum.xor(flips[k]);
      }
    }
    byte[] inputs = new byte[message.length];
    sum.stream().forEach(k -> inputs[k] = 1);
    return inputs;
  }

  /**
   * The subcode in which the code bits at some positions have an even sum. It has one more frozen
   * input.
   */
  static MotherCode withParity(MotherCode mother, int[] codeBits) {
    BitSet inputs = new BitSet();
    for (int bit : codeBits) {
      // Code bit j is the XOR of the inputs whose index has all the ones of j.
      for (int i = bit; i < mother.length(); i = (i + 1) | bit) {
        inputs.flip(i);
      }
    }
    for (int i = inputs.length() - 1; i >= 0; i = inputs.previousSetBit(i - 1)) {
      if (mother.isFrozen(i)) {
        inputs.clear(i);
        Arrays.stream(mother.terms(i)).forEach(inputs::flip);
      }
    }
    int last = inputs.length() - 1;
    return mother.with(last, inputs.get(0, last).stream().toArray());
  }
}
