package org.pilotfree.coding.tree;

import java.util.Arrays;

/**
 * Fills the root node of the {@link Lanes} from LLRs. Lanes past the last root get harmless values.
 */
final class RootLoader {
  private final Lanes lanes;
  private final int length;
  private final int stride;
  private final int lanesPerRoot;

  private final float[] ratios;
  private int convertedOffset;

  RootLoader(Lanes lanes, int lanesPerRoot) {
    this.lanes = lanes;
    length = lanes.length;
    this.lanesPerRoot = lanesPerRoot;
    stride = lanes.stride;
    ratios = new float[Math.max(length, stride)];
  }

  /** Returns the bits of the largest magnitude. */
  int load(float[] llrs, int offset, int roots) {
    int largest = 0;
    for (int root = 0; root < roots; root++) {
      largest = Math.max(largest, convert(llrs, offset + root * length));
      if (root == 0) {
        lanes.broadcast(ratios, length);
      } else {
        // Only a root's first lane starts with a path; forks bring its values to the others.
        setLane(root * lanesPerRoot);
      }
    }
    return largest;
  }

  /** {@link Lanes#logQuotient} under one of the roots that were last loaded. */
  double logQuotient(float[] llrs, int offset, int[] word, double weight) {
    if (offset != convertedOffset) {
      convert(llrs, offset);
    }
    return lanes.logQuotient(ratios, word, weight);
  }

  private int convert(float[] llrs, int offset) {
    convertedOffset = offset;
    System.arraycopy(llrs, offset, ratios, 0, length);
    Arrays.fill(ratios, length, ratios.length, 0);
    return lanes.toRatios(ratios, 0, ratios, 0, ratios.length);
  }

  private void setLane(int lane) {
    float[] soft = lanes.soft;
    for (int i = 0; i < length; i++) {
      soft[(length + i) * stride + lane] = ratios[i];
    }
  }
}
