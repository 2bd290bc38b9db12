package org.pilotfree.estimation.frontend;

import java.util.Arrays;
import org.pilotfree.channel.Pulse;

/** The pulse as a filter at four samples a symbol, with no delay. */
final class MatchedFilter {
  private static final int PIECE = 1024;

  /** The samples that an output needs on each side. */
  final int reach;

  private final float[] taps;
  private final float[] sums = new float[PIECE];
  private final float[] early = new float[PIECE];
  private final float[] late = new float[PIECE];

  MatchedFilter(Pulse pulse) {
    reach = pulse.span() * SymbolStream.RATE;
    taps = new float[reach + 1];
    for (int j = 0; j <= reach; j++) {
      taps[j] = (float) pulse.at((double) j / SymbolStream.RATE);
    }
    // The middle tap is used twice, as each of the others is.
    taps[0] /= 2;
  }

  void filter(float[] in, float[] out, int from, int to) {
    for (int at = from; at < to; at += PIECE) {
      int count = Math.min(PIECE, to - at);
      Arrays.fill(sums, 0, count, 0);
      for (int j = reach; j >= 0; j--) {
        // The compiler makes vectors of a loop only if all its arrays have the same index.
        System.arraycopy(in, at - j, early, 0, count);
        System.arraycopy(in, at + j, late, 0, count);
        accumulate(taps[j], early, late, sums, count);
      }
      System.arraycopy(sums, 0, out, at, count);
    }
  }

  private static void accumulate(float tap, float[] early, float[] late, float[] sums, int count) {
    for (int k = 0; k < count; k++) {
      sums[k] += tap * (early[k] + late[k]);
    }
  }
}
