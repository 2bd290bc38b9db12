package org.pilotfree.coding;

import java.util.BitSet;
import org.pilotfree.coding.tree.MotherCode;
import org.pilotfree.coding.tree.PolarTransform;

/**
 * The convolution of a PAC code, u[i] = Σ g[j]·v[i−j]. The message lies in v, and the rest of v is
 * zero. To the decoders that is a code with dynamic frozen inputs, whose message is read back
 * through the inverse filter. Immutable.
 */
final class Precoder {
  /** The highest binary digit is g[0]. */
  final int polynomial;

  /** Bit j − 1 is g[j]. */
  private final int taps;

  Precoder(int polynomial) {
    Require.that(
        polynomial > 0 && polynomial % 2 == 1,
        "The polynomial is "
            + Integer.toOctalString(polynomial)
            + " in octal; use an odd one of up to 31 bits, such as 133");
    this.polynomial = polynomial;
    taps = Integer.reverse(polynomial) >>> Integer.numberOfLeadingZeros(polynomial) >>> 1;
  }

  /** How far back the convolution reaches. */
  int memory() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(taps);
  }

  /** For each frozen input, the information inputs whose XOR it is where v is zero. */
  int[][] frozenTerms(Construction construction) {
    int[][] terms = new int[construction.motherLength()][];
    // Each v as a sum of information inputs.
    BitSet[] sums = new BitSet[terms.length];
    for (int i = 0; i < terms.length; i++) {
      BitSet past = new BitSet();
      for (int j = 1; j <= Math.min(i, memory()); j++) {
        if (isTap(j)) {
          past.xor(sums[i - j]);
        }
      }
      if (construction.isInformation(i)) {
        past.set(i);
        sums[i] = past;
      } else {
        terms[i] = past.stream().toArray();
        sums[i] = new BitSet();
      }
    }
    return terms;
  }

  /** The terms of the input {@code check} that make v there the XOR of v at earlier places. */
  int[] checkTerms(int check, int[] places) {
    BitSet sum = new BitSet();
    sum.set(check);
    for (int place : places) {
      sum.set(place);
    }
    // From the top down, v[i] gives way to u[i] and the earlier v.
    for (int i = check; i >= 0; i = sum.previousSetBit(i - 1)) {
      for (int j = 1; j <= Math.min(i, memory()); j++) {
        if (isTap(j)) {
          sum.flip(i - j);
        }
      }
    }
    return sum.get(0, check).stream().toArray();
  }

  /** Turns a message at the free inputs from v into u, and sets the frozen inputs. */
  void convolve(MotherCode mother, byte[] bits) {
    int state = 0;
    for (int i = 0; i < bits.length; i++) {
      int past = Integer.bitCount(state & taps) & 1;
      bits[i] = (byte) (mother.isFrozen(i) ? mother.frozenValue(bits, i) : bits[i] ^ past);
      state = state << 1 | (bits[i] ^ past);
    }
  }

  /** Writes v at some rising places, from packed inputs. */
  void read(int[] inputs, int[] places, byte[] message, int offset) {
    int state = 0;
    for (int i = 0, k = 0; k < places.length; i++) {
      state = state << 1 | (PolarTransform.bit(inputs, i) ^ Integer.bitCount(state & taps)) & 1;
      if (i == places[k]) {
        message[offset + k++] = (byte) (state & 1);
      }
    }
  }

  private boolean isTap(int delay) {
    return (taps >>> (delay - 1) & 1) == 1;
  }
}
