package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;
import org.pilotfree.estimation.prior.Basis;

/**
 * The part of a Kalman filter for g that does not depend on the samples, at one SNR and with N0 =
 * 1. Write g = S·w, where S·Sᴴ is g's covariance so far. Then w's error is white, a step changes w
 * along one vector, and the Mahalanobis distance between two means is the plain one (Potter's
 * form).
 *
 * <p>That is exact for PSK. For 16-QAM, S shrinks as though each symbol had the mean energy.
 */
final class KalmanGains {
  private final Basis basis;
  private final SymbolOrder order;
  private final double[] overlap = new double[2];

  /** The prior's mean |h|² over N0, or NaN before the first {@link #compute}. */
  double snr = Double.NaN;

  int rank;

  /** For each step, the row f for which f·w predicts its gain, and that prediction's variance. */
  final double[] rows;

  final double[] variances;

  /** S where each group is entered, and at the end. */
  final double[][] entryRoots;

  final double[] root;

  /** The variance of each symbol's gain where its group is entered, and at the end. */
  final double[] entryDoubts;

  final double[] doubts;

  KalmanGains(Basis basis, SymbolOrder order) {
    this.basis = basis;
    this.order = order;
    rows = new double[basis.rows.length];
    variances = new double[basis.symbols];
    root = new double[2 * basis.rank * basis.rank];
    entryRoots = new double[order.groups.length - 1][root.length];
    entryDoubts = new double[basis.symbols];
    doubts = new double[basis.symbols];
  }

  /** The scratch holds one row of the basis. */
  void compute(double newSnr, double[] scratch) {
    snr = newSnr;
    rank = basis.rankAt(snr);
    Arrays.fill(root, 0);
    for (int k = 0; k < rank; k++) {
      root[2 * k * (rank + 1)] = Math.sqrt(snr);
    }
    for (int step = 0; step < basis.symbols; step++) {
      int group = order.groupOf[step];
      if (order.enters[step]) {
        System.arraycopy(root, 0, entryRoots[group], 0, root.length);
        for (int i = order.groups[group]; i < order.groups[group + 1]; i++) {
          entryDoubts[i] = project(i, scratch, 0);
        }
      }
      variances[step] = project(order.symbols[step], rows, 2 * step * rank);
      shrink(root, rank, rows, 2 * step * rank, rank, order.energy(order.symbols[step]), overlap);
    }
    for (int i = 0; i < basis.symbols; i++) {
      doubts[i] = project(i, scratch, 0);
    }
  }

  /** Writes g = S·w. */
  void unwhiten(double[] anyRoot, double[] states, int from, double[] g) {
    for (int k = 0; k < rank; k++) {
      Vectors.dot(anyRoot, 2 * k * rank, states, from, rank, g, 2 * k);
    }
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

  /** Writes a symbol's row of B·S, and returns its energy. */
  private double project(int symbol, double[] out, int at) {
    Arrays.fill(out, at, at + 2 * rank, 0);
    for (int k = 0, from = 2 * symbol * basis.rank; k < rank; k++, from += 2) {
      Vectors.addScaled(root, 2 * k * rank, basis.rows[from], basis.rows[from + 1], out, at, rank);
    }
    return Samples.energy(out, at / 2, at / 2 + rank);
  }
}
