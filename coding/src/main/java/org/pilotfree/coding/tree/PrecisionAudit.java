package org.pilotfree.coding.tree;

import java.util.Arrays;

/**
 * Watches one list for signs that single precision was not enough.
 *
 * <p>A soft value that saturates misplaces 2^−60 of the mass that entered its node. That shows in
 * the result only if the list then loses nearly as many bits: within that node, or later and faster
 * than the one bit for each frozen input that any wrong path loses. Levels are base-2 logs of the
 * heaviest path's probability.
 */
final class PrecisionAudit {
  private static final int LOSS_IN_NODE = 36;
  private static final int LOSS_AGAINST_CHANCE = 24;

  /** Unvisited mass this many bits above the list hides whatever the list holds. */
  private static final int NEGLIGIBLE = 14;

  private static final int FIRST_LEVEL = Integer.numberOfTrailingZeros(Schedule.EAGER_SIZE);

  private final MotherCode code;
  private final Lanes lanes;
  private final int[] entryLevels = new int[Integer.SIZE];
  private int peakLead;
  private int lastLevel;
  private boolean fell;
  private boolean failed;

  PrecisionAudit(MotherCode code, Lanes lanes) {
    this.code = code;
    this.lanes = lanes;
  }

  /**
   * The part of the audit that a batch can afford: whether the best path fell so far from the
   * list's peak that misplaced mass could show beside the unvisited mass. The levels count all
   * halvings.
   */
  static boolean isDoubtful(int peakLevel, int bestLevel, int unvisitedLevel) {
    return peakLevel - bestLevel > LOSS_AGAINST_CHANCE
        && peakLevel - unvisitedLevel >= LOSS_IN_NODE;
  }

  void reset() {
    Arrays.fill(entryLevels, 0);
    peakLead = 0;
    fell = false;
    failed = false;
  }

  void underflowed() {
    failed = true;
  }

  /**
   * Notes the list's level at the end of a node. A small left child may have no soft values of its
   * own, and saturates only if its parent does, so it is judged by its parent's.
   */
  void nodeEnded(int size, int position, int level) {
    int height = Integer.numberOfTrailingZeros(size);
    if (entryLevels[height] - level > LOSS_IN_NODE && !failed) {
      boolean byParent =
          size <= Schedule.SHORTCUT_SIZE && (position & size) == 0 && size < code.length();
      failed = size <= Schedule.EAGER_SIZE || saturated(byParent ? 2 * size : size, position);
    }
    for (int below = height; below >= FIRST_LEVEL; below--) {
      entryLevels[below] = level;
    }
    int lead = level + code.checksBefore(position + size);
    peakLead = Math.max(peakLead, lead);
    fell |= peakLead - lead > LOSS_AGAINST_CHANCE;
    lastLevel = level;
  }

  /** The verdict at the end of a decoding, given the level of the unvisited mass. */
  boolean passed(int unvisitedLevel) {
    int unvisitedLead = unvisitedLevel + code.checksBefore(code.length());
    boolean hidden =
        unvisitedLevel > lastLevel + NEGLIGIBLE && peakLead - unvisitedLead < LOSS_IN_NODE;
    return !failed && (!fell || hidden);
  }

  private boolean saturated(int size, int position) {
    int from = 0;
    for (int i = 0; code.hasShortening() && i < size; i++) {
      if (code.isShortened(position + i)) {
        if (from < i && lanes.saturated(size + from, size + i)) {
          return true;
        }
        from = i + 1;
      }
    }
    return lanes.saturated(size + from, 2 * size);
  }
}
