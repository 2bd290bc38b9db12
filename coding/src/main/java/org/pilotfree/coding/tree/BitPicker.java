package org.pilotfree.coding.tree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Picks bits at given positions out of a packed word, one to a byte. It gathers 32 at a time, by
 * whole runs of neighbours, and spreads each eight of those by a table. Immutable.
 */
public final class BitPicker {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final long[] SPREAD =
      IntStream.range(0, 256).mapToLong(BitPicker::spread).toArray();

  /** Bits that come from one int and go to one int: rotated left, they fall under the mask. */
  private record Run(int source, int rotation, int mask) {}

  private final int count;

  /** The runs of each 32 picked bits. */
  private final Run[][] runs;

  public BitPicker(int[] positions) {
    count = positions.length;
    runs = new Run[PolarTransform.words(count)][];
    for (int w = 0; w < runs.length; w++) {
      List<Run> found = new ArrayList<>();
      for (int k = 32 * w; k < Math.min(count, 32 * w + 32); k++) {
        Run run = new Run(positions[k] >>> 5, (k - positions[k]) & 31, 1 << k);
        Run last = found.isEmpty() ? null : found.get(found.size() - 1);
        if (last != null && last.source == run.source && last.rotation == run.rotation) {
          found.set(found.size() - 1, new Run(run.source, run.rotation, last.mask | run.mask));
        } else {
          found.add(run);
        }
      }
      runs[w] = found.toArray(Run[]::new);
    }
  }

  public void pick(int[] word, byte[] out, int offset) {
    for (int w = 0; w < runs.length; w++) {
      int bits = 0;
      for (Run run : runs[w]) {
        bits |= Integer.rotateLeft(word[run.source], run.rotation) & run.mask;
      }
      write(bits, w, out, offset);
    }
  }

  /**
   * Picks from the word in each of the first lanes of some rows, and writes them back to back.
   *
   * @param gathered scratch space, as long as a row
   */
  void pickLanes(int[] rows, int[] gathered, int lanes, byte[] out, int offset) {
    for (int w = 0; w < runs.length; w++) {
      Arrays.fill(gathered, 0);
      for (Run run : runs[w]) {
        int row = run.source * gathered.length;
        for (int lane = 0; lane < gathered.length; lane++) {
          gathered[lane] |= Integer.rotateLeft(rows[row + lane], run.rotation) & run.mask;
        }
      }
      for (int lane = 0; lane < lanes; lane++) {
        write(gathered[lane], w, out, offset + lane * count);
      }
    }
  }

  private void write(int bits, int w, byte[] out, int offset) {
    int at = offset + 32 * w;
    if (32 * w + 32 <= count) {
      LONGS.set(out, at, SPREAD[bits & 255]);
      LONGS.set(out, at + 8, SPREAD[(bits >>> 8) & 255]);
      LONGS.set(out, at + 16, SPREAD[(bits >>> 16) & 255]);
      LONGS.set(out, at + 24, SPREAD[bits >>> 24]);
    } else {
      for (int k = 0; k < count - 32 * w; k++) {
        out[at + k] = (byte) ((bits >>> k) & 1);
      }
    }
  }

  /** The eight bits of a value, one to a byte. */
  private static long spread(int value) {
    return IntStream.range(0, 8).mapToLong(bit -> ((value >>> bit) & 1L) << (8 * bit)).sum();
  }
}
