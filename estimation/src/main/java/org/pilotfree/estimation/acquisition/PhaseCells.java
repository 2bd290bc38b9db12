package org.pilotfree.estimation.acquisition;

import java.util.Arrays;

/**
 * Divides a mode into cells of phase, and lists them from the heaviest down. A cell takes one step
 * of phase for each block, and weighs the product of theirs, so the heaviest few are found without
 * going through all combinations.
 */
public final class PhaseCells {
  private static final int MAX_CELLS = 64;

  /** The steps of a block are 0, +1, −1, +2 and so on, up to this many. */
  private static final int MAX_STEPS = 16;

  private static final double LEAST_WEIGHT = 1e-7;

  private final BlindGain[] gains;
  private final double deviations;
  private final double[][] stepWeights;
  private final int[] steps;
  private final double[] spacing;
  private final int[] nextStep = new int[MAX_CELLS];
  private double[] shares = new double[MAX_CELLS];
  private double[] nextShares = new double[MAX_CELLS];

  /** Each cell's steps, as the digits of a number in base {@link #MAX_STEPS}. */
  private int[] cells = new int[MAX_CELLS];

  private int[] nextCells = new int[MAX_CELLS];
  private int count;

  /** A cell is the given number of deviations wide, for an estimate with known symbols. */
  PhaseCells(BlindGain[] gains, double deviations) {
    this.deviations = deviations;
    this.gains = gains;
    stepWeights = new double[gains.length][MAX_STEPS];
    steps = new int[gains.length];
    spacing = new double[gains.length];
  }

  /** Forgets the cells. Most frames never need them, so they are listed on first use. */
  void reset() {
    count = 0;
  }

  /** A cell's share of the mode, or 0 past the last. */
  public double share(int cell, double noisePower) {
    if (count == 0) {
      list(noisePower);
    }
    return cell < count ? shares[cell] : 0;
  }

  /** How far a cell lies from a block's peak. */
  public double phase(int cell, int block) {
    int step = (cells[cell] >>> (4 * block)) % MAX_STEPS;
    return cell == 0 ? 0 : spacing[block] * ((step + 1) / 2) * (step % 2 == 0 ? -1 : 1);
  }

  private void list(double noisePower) {
    count = 1;
    shares[0] = 1;
    cells[0] = 0;
    for (int b = 0; b < gains.length; b++) {
      weighSteps(b, noisePower);
      extend(b);
    }
  }

  private void weighSteps(int b, double noisePower) {
    double period = gains[b].period();
    double tolerance = gains[b].tolerance(noisePower, deviations);
    int around = (int) Math.max(1, Math.round(period / tolerance));
    spacing[b] = period / around;
    double total = 0;
    int step = 0;
    for (; step < Math.min(around, MAX_STEPS); step++) {
      double weight = gains[b].relativeDensity(spacing[b] * ((step + 1) / 2));
      if (weight < LEAST_WEIGHT) {
        break;
      }
      stepWeights[b][step] = weight;
      total += weight;
    }
    steps[b] = step;
    for (int s = 0; s < step; s++) {
      stepWeights[b][s] /= total;
    }
  }

  /** Merges the cells so far, each with each step of one more block, keeping the heaviest. */
  private void extend(int b) {
    Arrays.fill(nextStep, 0, count, 0);
    int total = Math.min(MAX_CELLS, count * steps[b]);
    for (int k = 0; k < total; k++) {
      int best = -1;
      double heaviest = -1;
      for (int c = 0; c < count && (c == 0 || nextStep[c - 1] > 0); c++) {
        if (nextStep[c] < steps[b] && shares[c] * stepWeights[b][nextStep[c]] > heaviest) {
          heaviest = shares[c] * stepWeights[b][nextStep[c]];
          best = c;
        }
      }
      nextShares[k] = heaviest;
      nextCells[k] = cells[best] | nextStep[best]++ << (4 * b);
    }
    double[] oldShares = shares;
    shares = nextShares;
    nextShares = oldShares;
    int[] oldCells = cells;
    cells = nextCells;
    nextCells = oldCells;
    count = total;
  }
}
