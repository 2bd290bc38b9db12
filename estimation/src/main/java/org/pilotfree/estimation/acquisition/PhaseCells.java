package org.pilotfree.estimation.acquisition;

/**
 * Divides a mode into cells of phase, and lists them from the heaviest down. A cell takes one step
 * of phase for each block, and weighs the product of theirs, so the heaviest few are found without
 * going through all combinations.
 */
final class PhaseCells {
  private static final int MAX_CELLS = 64;

  /** The steps of a block are 0, +1, −1, +2 and so on, up to this many. */
  private static final int MAX_STEPS = 16;

  private static final double LEAST_WEIGHT = 1e-7;

  private final BlindGain[] gains;
  private final double deviations;
  private final double[] spacing;

  /** Each cell's mass over that of the first, and their sum over all cells, listed or not. */
  private final double[] weights = new double[MAX_CELLS];

  private double total;

  /** Each cell's steps, as the digits of a number in base {@link #MAX_STEPS}. */
  private final int[] cells = new int[MAX_CELLS];

  private int count;

  /** A cell is the given number of deviations wide, for an estimate with known symbols. */
  PhaseCells(BlindGain[] gains, double deviations) {
    this.deviations = deviations;
    this.gains = gains;
    spacing = new double[gains.length];
  }

  /** Forgets the cells. Most frames never need them, so they are listed on first use. */
  void reset() {
    count = 0;
  }

  /** A cell's share of the mode, or 0 past the last. */
  double share(int cell, double noisePower) {
    if (count == 0) {
      count = 1;
      weights[0] = 1;
      total = 1;
      for (int b = 0; b < gains.length; b++) {
        extend(b, noisePower);
      }
    }
    return cell < count ? weights[cell] / total : 0;
  }

  /** How far a cell lies from a block's peak. */
  double phase(int cell, int block) {
    int step = (cells[cell] >>> (4 * block)) % MAX_STEPS;
    return cell == 0 ? 0 : spacing[block] * ((step + 1) / 2) * (step % 2 == 0 ? -1 : 1);
  }

  /** Adds each cell so far with each further step of one more block, and keeps the heaviest. */
  private void extend(int b, double noisePower) {
    double period = gains[b].period();
    int around = (int) Math.max(1, Math.round(period / gains[b].tolerance(noisePower, deviations)));
    spacing[b] = period / around;
    double sum = 1;
    for (int step = 1; step < Math.min(around, MAX_STEPS); step++) {
      double weight = gains[b].relativeDensity(spacing[b] * ((step + 1) / 2));
      // A new cell is no heavier than the one that it comes from, and so lands behind that.
      for (int c = 0; c < count && weight > LEAST_WEIGHT; c++) {
        if (cells[c] >>> (4 * b) == 0) {
          insert(cells[c] | step << (4 * b), weights[c] * weight);
        }
      }
      sum += weight;
    }
    total *= sum;
  }

  private void insert(int cell, double weight) {
    if (count < MAX_CELLS || weight > weights[count - 1]) {
      count = Math.min(MAX_CELLS, count + 1);
      int at = count - 1;
      for (; weight > weights[at - 1]; at--) {
        weights[at] = weights[at - 1];
        cells[at] = cells[at - 1];
      }
      weights[at] = weight;
      cells[at] = cell;
    }
  }
}
