package org.pilotfree.estimation.acquisition;

import java.util.Arrays;
import org.pilotfree.estimation.numerics.Vectors;

/**
 * A covariance P of w for each survivor. A symbol tells of the gain in proportion to its energy, so
 * where the points' energies differ, P depends on the symbols that a survivor took. In the
 * coordinates of {@link KalmanGains} it stays near the identity.
 */
final class SurvivorCovariances {
  /** Beyond this rank the survivors share the covariance of the mean energy. */
  static final int MAX_RANK = 48;

  /** For each slot, u = P·fᴴ for the present step's row f. */
  final double[] directions;

  private final double[] variances;
  private final double[] first;
  private final double[] second;

  /** The lower triangles, row by row. */
  private double[] matrices;

  private double[] spare;
  private int rank;
  private int stride;

  SurvivorCovariances(int slots, int largestRank) {
    matrices = new double[slots * largestRank * (largestRank + 1)];
    spare = new double[matrices.length];
    directions = new double[2 * slots * largestRank];
    variances = new double[slots];
    first = new double[2 * largestRank];
    second = new double[2 * largestRank];
  }

  /** Sets the first slot to the identity. */
  void start(int newRank) {
    rank = newRank;
    stride = rank * (rank + 1);
    Arrays.fill(matrices, 0, stride, 0);
    for (int r = 0; r < rank; r++) {
      matrices[r * (r + 3)] = 1;
    }
  }

  /** Sets a slot's u, and returns f·u: the variance of its predicted gain. */
  double project(int slot, double[] f, int row) {
    double[] p = matrices;
    double[] u = directions;
    int to = 2 * slot * rank;
    for (int r = 0, at = slot * stride; r < 2 * rank; r += 2, at += 2) {
      double fRe = f[row + r];
      double fIm = f[row + r + 1];
      double re = 0;
      double im = 0;
      for (int c = 0; c < r; c += 2, at += 2) {
        re += p[at] * f[row + c] + p[at + 1] * f[row + c + 1];
        im += p[at + 1] * f[row + c] - p[at] * f[row + c + 1];
        u[to + c] += p[at] * fRe - p[at + 1] * fIm;
        u[to + c + 1] -= p[at] * fIm + p[at + 1] * fRe;
      }
      u[to + r] = re + p[at] * fRe;
      u[to + r + 1] = im - p[at] * fIm;
    }
    Vectors.dot(f, row, u, to, rank, first, 0);
    variances[slot] = Math.max(0, first[0]);
    return variances[slot];
  }

  /**
   * Gives each survivor a slot of its own, with T·(P − κ·u·uᴴ)·T of its parent's. There κ is its
   * shrinkage, and T = I + drift·fᴴ·f leads to the next step's coordinates.
   */
  void update(Survivors survivors, double[] f, int row, double drift) {
    double[] u = directions;
    for (int s = 0; s < survivors.count; s++) {
      int slot = survivors.slots[s];
      int from = 2 * slot * rank;
      double shrinkage = survivors.shrinkages[s];
      double cross = drift * (1 - shrinkage * variances[slot]);
      double square = cross * drift * variances[slot];
      // The change is u·first + fᴴ·second, for these two rows.
      for (int c = 0; c < 2 * rank; c += 2) {
        first[c] = cross * f[row + c] - shrinkage * u[from + c];
        first[c + 1] = cross * f[row + c + 1] + shrinkage * u[from + c + 1];
        second[c] = square * f[row + c] + cross * u[from + c];
        second[c + 1] = square * f[row + c + 1] - cross * u[from + c + 1];
      }
      for (int r = 0, at = slot * stride, to = s * stride; r < 2 * rank; r += 2) {
        double uRe = u[from + r];
        double uIm = u[from + r + 1];
        double fRe = f[row + r];
        double fIm = f[row + r + 1];
        for (int c = 0; c <= r; c += 2, at += 2, to += 2) {
          spare[to] =
              matrices[at]
                  + uRe * first[c]
                  - uIm * first[c + 1]
                  + fRe * second[c]
                  + fIm * second[c + 1];
          spare[to + 1] =
              matrices[at + 1]
                  + uRe * first[c + 1]
                  + uIm * first[c]
                  + fRe * second[c + 1]
                  - fIm * second[c];
        }
      }
      survivors.slots[s] = s;
    }
    double[] old = matrices;
    matrices = spare;
    spare = old;
  }
}
