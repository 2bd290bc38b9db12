package org.pilotfree.coding.tree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Picks bits at given positions out of a packed word, one to a byte. Where the positions rise, a
 * table for each eight of them does that eight at a time. Immutable.
 */
public final class BitPicker {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final int[] positions;

  /** What each value of a byte spreads to, for each pattern of picked bits that occurs. */
  private final long[] tables;

  /** For each byte that goes by table: its number, its table's start, and the bits before it. */
  private final int[] plan;

  /** The first bit that goes by no table. */
  private final int rest;

  public BitPicker(int[] positions) {
    this.positions = positions;
    boolean rising =
        IntStream.range(1, positions.length).allMatch(k -> positions[k - 1] < positions[k]);
    // A table writes eight bytes whatever it picks, so the last bits go one by one.
    int bytes = rising && positions.length >= 8 ? positions[positions.length - 8] / 8 : 0;
    int[] masks = new int[bytes];
    IntStream.of(positions).filter(p -> p / 8 < bytes).forEach(p -> masks[p / 8] |= 1 << p % 8);
    int[] patterns = IntStream.of(masks).filter(mask -> mask != 0).distinct().sorted().toArray();
    tables = new long[256 * patterns.length];
    Arrays.setAll(tables, i -> spread(i % 256, patterns[i / 256]));
    IntStream.Builder entries = IntStream.builder();
    int picked = 0;
    for (int b = 0; b < bytes; b++) {
      if (masks[b] != 0) {
        entries.add(b).add(256 * Arrays.binarySearch(patterns, masks[b])).add(picked);
        picked += Integer.bitCount(masks[b]);
      }
    }
    plan = entries.build().toArray();
    rest = picked;
  }

  public void pick(int[] word, byte[] out, int offset) {
    for (int at = 0; at < plan.length - 2; at += 3) {
      int value = (word[plan[at] >>> 2] >>> (8 * plan[at])) & 255;
      LONGS.set(out, offset + plan[at + 2], tables[plan[at + 1] + value]);
    }
    for (int k = rest; k < positions.length; k++) {
      out[offset + k] = (byte) PolarTransform.bit(word, positions[k]);
    }
  }

  /** Picks from the word in each of the first lanes of some rows, and writes them back to back. */
  void pickLanes(int[] rows, int stride, int lanes, byte[] out, int offset) {
    int count = positions.length;
    for (int at = 0; at < plan.length - 2; at += 3) {
      int row = (plan[at] >>> 2) * stride;
      int shift = 8 * plan[at];
      int table = plan[at + 1];
      for (int i = row, to = offset + plan[at + 2]; i < row + lanes; i++, to += count) {
        LONGS.set(out, to, tables[table + ((rows[i] >>> shift) & 255)]);
      }
    }
    for (int k = rest; k < count; k++) {
      int row = (positions[k] >>> 5) * stride;
      int shift = positions[k];
      for (int i = row, to = offset + k; i < row + lanes; i++, to += count) {
        out[to] = (byte) ((rows[i] >>> shift) & 1);
      }
    }
  }

  /** The bits of a value that a mask picks, one to a byte. */
  private static long spread(int value, int mask) {
    long bytes = 0;
    for (int left = mask, shift = 0; left != 0; left &= left - 1, shift += 8) {
      bytes |= (value & Integer.lowestOneBit(left)) == 0 ? 0 : 1L << shift;
    }
    return bytes;
  }
}
