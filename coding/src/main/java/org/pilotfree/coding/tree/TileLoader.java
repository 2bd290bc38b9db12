package org.pilotfree.coding.tree;

/**
 * Fills the root node of the {@link Lanes} with a frame for every lane, faster than {@link
 * RootLoader} would. The stride must be a multiple of 8, and no more than N.
 */
final class TileLoader {
  private static final int BUNDLE = 8;

  /** Frames go through a tile this many positions at a time. */
  private static final int SPAN = 1024;

  /** No power of two, or the tile's rows would compete for the same cache sets. */
  private static final int PITCH = SPAN + 16;

  private final Lanes lanes;
  private final int length;
  private final int stride;
  private final float[] tile = new float[BUNDLE * PITCH];

  TileLoader(Lanes lanes) {
    this.lanes = lanes;
    length = lanes.length;
    stride = lanes.stride;
  }

  /** Returns the bits of the largest magnitude. */
  int load(float[] llrs, int offset) {
    int span = Math.min(SPAN, length);
    int largest = 0;
    for (int first = 0; first < length; first += span) {
      for (int lane = 0; lane < stride; lane += BUNDLE) {
        for (int k = 0; k < BUNDLE; k++) {
          int from = offset + (lane + k) * length + first;
          largest = Math.max(largest, lanes.toRatios(llrs, from, tile, k * PITCH, span));
        }
        transpose(span, (length + first) * stride + lane);
      }
    }
    return largest;
  }

  private void transpose(int span, int to) {
    float[] soft = lanes.soft;
    float[] rows = tile;
    for (int i = 0, at = to; i < span; i++, at += stride) {
      soft[at] = rows[i];
      soft[at + 1] = rows[i + PITCH];
      soft[at + 2] = rows[i + 2 * PITCH];
      soft[at + 3] = rows[i + 3 * PITCH];
      soft[at + 4] = rows[i + 4 * PITCH];
      soft[at + 5] = rows[i + 5 * PITCH];
      soft[at + 6] = rows[i + 6 * PITCH];
      soft[at + 7] = rows[i + 7 * PITCH];
    }
  }
}
