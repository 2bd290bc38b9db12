package org.pilotfree.coding.tree;

/**
 * Fills the root node of the {@link Lanes} from LLRs. Lanes past the last root get harmless values.
 */
final class RootLoader {
  private static final int BUNDLE = 8;

  /** Frames go through a tile this many positions at a time. */
  private static final int SPAN = 1024;

  /** No power of two, or the tile's rows would compete for the same cache sets. */
  private static final int PITCH = SPAN + 16;

  private final Lanes lanes;
  private final int length;
  private final int stride;
  private final int lanesPerRoot;
  private final float[] padded;
  private final float[] ratios;
  private final float[] tile;

  RootLoader(Lanes lanes, int lanesPerRoot) {
    this.lanes = lanes;
    length = lanes.length;
    this.lanesPerRoot = lanesPerRoot;
    stride = lanes.stride;
    ratios = new float[Math.max(length, stride)];
    padded = new float[ratios.length];
    boolean tiled = stride % BUNDLE == 0 && stride <= Math.min(SPAN, length);
    tile = new float[tiled ? BUNDLE * PITCH : 0];
  }

  /** Returns the bits of the largest magnitude. */
  int load(float[] llrs, int offset, int roots) {
    if (roots == stride && tile.length > 0) {
      return loadAllLanes(llrs, offset);
    }
    int largest = 0;
    for (int root = 0; root < roots; root++) {
      System.arraycopy(llrs, offset + root * length, padded, 0, length);
      largest = Math.max(largest, lanes.toRatios(padded, 0, ratios, 0, ratios.length));
      if (root == 0) {
        lanes.broadcast(ratios, length);
      } else {
        // Only a root's first lane starts with a path; forks bring its values to the others.
        setLane(root * lanesPerRoot);
      }
    }
    return largest;
  }

  private void setLane(int lane) {
    float[] soft = lanes.soft;
    for (int i = 0; i < length; i++) {
      soft[(length + i) * stride + lane] = ratios[i];
    }
  }

  private int loadAllLanes(float[] llrs, int offset) {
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
