package org.pilotfree.examples;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;

/**
 * An erasure code. Of a file of k blocks, the first k packets are the blocks themselves, and each
 * later one is the XOR of a random half of them. Any k + m packets give the file back, but for a
 * chance of about 2^−m.
 */
final class Fountain {
  private final int blockBytes;
  private final int blocks;

  /**
   * The equations so far, each under the highest block in it, or else empty. One has a packet's
   * bits, and above them a bit for each block that went into the packet.
   */
  private final BitSet[] equations;

  private int missing;
  private int added;

  Fountain(int fileBytes, int blockBytes) {
    this.blockBytes = blockBytes;
    blocks = Math.max(1, (fileBytes + blockBytes - 1) / blockBytes);
    equations = new BitSet[blocks];
    Arrays.setAll(equations, block -> new BitSet());
    missing = blocks;
  }

  /** The fewest further packets that could complete the file. */
  int missing() {
    return missing;
  }

  /** The packets that it has been given. */
  int added() {
    return added;
  }

  /** The packet with a number, from 0 up. */
  byte[] encode(byte[] file, int number) {
    byte[] packet = new byte[blockBytes];
    for (int block : blocksOf(number).stream().toArray()) {
      for (int i = 0; i < blockBytes && block * blockBytes + i < file.length; i++) {
        packet[i] ^= file[block * blockBytes + i];
      }
    }
    return packet;
  }

  /** Takes a packet, by one step of Gaussian elimination. One that tells nothing new is dropped. */
  void add(int number, byte[] packet) {
    added++;
    BitSet equation = BitSet.valueOf(packet);
    blocksOf(number).stream().forEach(block -> equation.set(8 * blockBytes + block));
    while (equation.length() > 8 * blockBytes) {
      int highest = equation.length() - 1 - 8 * blockBytes;
      if (equations[highest].isEmpty()) {
        equations[highest] = equation;
        missing--;
        return;
      }
      equation.xor(equations[highest]);
    }
  }

  /** The blocks end to end, once none is missing. */
  byte[] decode() {
    byte[] file = new byte[blocks * blockBytes];
    for (int block = 0; block < blocks; block++) {
      for (int lower = 0; lower < block; lower++) {
        if (equations[block].get(8 * blockBytes + lower)) {
          equations[block].xor(equations[lower]);
        }
      }
      System.arraycopy(equations[block].toByteArray(), 0, file, block * blockBytes, blockBytes);
    }
    return file;
  }

  private BitSet blocksOf(int number) {
    BitSet chosen = new BitSet();
    // Seeds that lie close together would give like numbers, so they are spread out.
    Random random = new Random(number * 0x9E3779B97F4A7C15L);
    for (int block = 0; block < blocks; block++) {
      chosen.set(block, number < blocks ? block == number : random.nextBoolean());
    }
    return chosen;
  }
}
