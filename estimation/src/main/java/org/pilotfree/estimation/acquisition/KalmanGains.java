package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;

/**
 * The part of a Kalman filter for g that does not depend on the samples, for one order and SNR and
 * with N0 = 1. Write g = S·w, where S·Sᴴ is g's covariance so far. Then w's error is white, a step
 * changes w along one vector, and the Mahalanobis distance between two means is the plain one
 * (Potter's form).
 *
 * <p>That is exact where all points have one energy. Otherwise S shrinks as though each had the
 * mean, and {@link SurvivorCovariances} keeps the difference.
 */
final class KalmanGains {
  final Basis basis;
  SymbolOrder order;

  /** The prior's mean |h|² over N0, or NaN before the first {@link #prepare}. */
  double snr = Double.NaN;

  int rank;

  /** For each step, the row f for which f·w predicts its gain, and that prediction's variance. */
  final double[] rows;

  final double[] predictedVariances;

  /**
   * S is kept at the end, at each group's entry, and after a quarter and a half of the steps. These
   * are those steps, each one's S, and each gain's variance there if known.
   */
  private final int[] keptSteps;

  private final double[][] roots;
  private final double[][] variances;
  private final boolean[] known;
  private final double[] row;
  private final double[] overlap = new double[2];

  KalmanGains(Basis basis, SymbolOrder order, int groups) {
    this.basis = basis;
    this.order = order;
    rows = new double[basis.rows.length];
    predictedVariances = new double[basis.symbols];
    keptSteps = new int[groups + 3];
    roots = new double[keptSteps.length][2 * basis.rank * basis.rank];
    variances = new double[keptSteps.length][basis.symbols];
    known = new boolean[keptSteps.length];
    row = new double[2 * basis.rank];
  }

  /** Works them out, unless they stand. */
  KalmanGains prepare(SymbolOrder newOrder, double newSnr) {
    if (order == newOrder && snr == newSnr) {
      return this;
    }
    order = newOrder;
    snr = newSnr;
    rank = basis.rankAt(snr);
    int n = basis.symbols;
    double[] root = roots[0];
    Arrays.fill(root, 0);
    Arrays.fill(known, false);
    keptSteps[0] = n;
    for (int k = 0; k < rank; k++) {
      root[2 * k * (rank + 1)] = Math.sqrt(snr);
    }
    for (int step = 0, kept = 1; step < n; step++) {
      if (order.enters[step] || step == n / 4 || step == n / 2) {
        keptSteps[kept] = step;
        System.arraycopy(root, 0, roots[kept++], 0, 2 * rank * rank);
      }
      predictedVariances[step] = project(root, order.symbols[step], rows, 2 * step * rank);
      shrink(root, rank, rows, 2 * step * rank, rank, order.energy(order.symbols[step]), overlap);
    }
    return this;
  }

  /** Writes g = S·w for each antenna, with S as it is before a kept step. */
  void unwhiten(int step, double[] states, int from, int antennas, double[] g, int to) {
    double[] root = roots[slot(step)];
    for (int k = 0; k < antennas * rank; k++) {
      Vectors.dot(
          root, 2 * (k % rank) * rank, states, from + 2 * (k / rank) * rank, rank, g, to + 2 * k);
    }
  }

  /** The variance of each symbol's gain before such a step. */
  double[] variances(int step) {
    int slot = slot(step);
    for (int i = 0; !known[slot] && i < basis.symbols; i++) {
      variances[slot][i] = project(roots[slot], i, row, 0);
    }
    known[slot] = true;
    return variances[slot];
  }

  /** Updates S, or any matrix times S, for a sample whose gain has the row f. */
  static void shrink(
      double[] matrix, int count, double[] f, int from, int rank, double energy, double[] overlap) {
    double spread = 1 + energy * Samples.energy(f, from / 2, from / 2 + rank);
    double share = energy / (spread + Math.sqrt(spread));
    for (int r = 0; r < count; r++) {
      Vectors.inner(f, from, matrix, 2 * r * rank, rank, overlap);
      Vectors.addScaled(
          f, from, -share * overlap[0], -share * overlap[1], matrix, 2 * r * rank, rank);
    }
  }

  private int slot(int step) {
    int slot = 0;
    while (keptSteps[slot] != step) {
      slot++;
    }
    return slot;
  }

  /** Writes a symbol's row of B·S, and returns its energy. */
  private double project(double[] root, int symbol, double[] out, int at) {
    Arrays.fill(out, at, at + 2 * rank, 0);
    for (int k = 0, from = 2 * symbol * basis.rank; k < rank; k++, from += 2) {
      Vectors.addScaled(root, 2 * k * rank, basis.rows[from], basis.rows[from + 1], out, at, rank);
    }
    return Samples.energy(out, at / 2, at / 2 + rank);
  }
}
