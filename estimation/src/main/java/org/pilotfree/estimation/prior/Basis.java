package org.pilotfree.estimation.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;

/**
 * A channel as h = B·g with g white: the columns of B are its covariance's eigenvectors, each times
 * the root of its eigenvalue, the largest first. Immutable.
 */
public final class Basis {
  /** The most columns. */
  private static final int MAX_RANK = 80;

  /** Eigenvalues below this share of their sum are dropped. */
  private static final double LEAST = 1e-13;

  public final int symbols;
  public final int rank;

  /** I and Q of B, row by row. */
  public final double[] rows;

  public final double[] eigenvalues;

  /** The basis of the covariance A·Aᴴ, from I and Q of A row by row. */
  public Basis(double[] factor, int symbols) {
    this.symbols = symbols;
    int paths = factor.length / symbols / 2;
    List<double[]> columns = new ArrayList<>();
    for (double[] vector : eigenvectors(factor, paths)) {
      double[] column = new double[2 * symbols];
      for (int i = 0; i < symbols; i++) {
        Vectors.dot(factor, 2 * i * paths, vector, 0, paths, column, 2 * i);
      }
      if (Samples.energy(column, 0, symbols) > LEAST * symbols) {
        columns.add(column);
      }
    }
    rank = columns.size();
    if (rank > MAX_RANK) {
      throw new IllegalArgumentException(
          "The channel's covariance has rank "
              + rank
              + "; use one of at most "
              + MAX_RANK
              + ", or shorter frames");
    }
    eigenvalues =
        columns.stream().mapToDouble(column -> Samples.energy(column, 0, symbols)).toArray();
    rows = new double[2 * symbols * rank];
    Arrays.setAll(rows, at -> columns.get(at / 2 % rank)[at / 2 / rank * 2 + at % 2]);
  }

  /** How many of g's parts known symbols resolve, at a ratio of the mean |h|² to N0. */
  public double freedom(double snr) {
    double sum = 0;
    for (double eigenvalue : eigenvalues) {
      sum += eigenvalue * snr / (1 + eigenvalue * snr);
    }
    return sum;
  }

  /** The columns that matter at such a ratio. */
  public int rankAt(double snr) {
    int kept = 1;
    while (kept < rank && eigenvalues[kept] * snr > 0.05) {
      kept++;
    }
    return kept;
  }

  /**
   * Those of Aᴴ·A. As a real matrix it has each of them twice, once times j, so only those that are
   * new as complex vectors are kept.
   */
  private static List<double[]> eigenvectors(double[] factor, int paths) {
    double[][] gram = new double[2 * paths][2 * paths];
    for (int r = 0; r < 2 * paths; r += 2) {
      for (int c = 0; c < 2 * paths; c += 2) {
        for (int at = 0; at < factor.length; at += 2 * paths) {
          gram[r][c] += factor[at + r] * factor[at + c] + factor[at + r + 1] * factor[at + c + 1];
          gram[r + 1][c] +=
              factor[at + r] * factor[at + c + 1] - factor[at + r + 1] * factor[at + c];
        }
        gram[r + 1][c + 1] = gram[r][c];
        gram[r][c + 1] = -gram[r + 1][c];
      }
    }
    // The symmetric eigen-decomposition fails to converge on some of these matrices.
    var vectors = new SingularValueDecomposition(new Array2DRowRealMatrix(gram, false)).getV();
    List<double[]> kept = new ArrayList<>();
    for (int k = 0; k < 2 * paths; k++) {
      double[] vector = vectors.getColumn(k);
      double[] overlap = new double[2];
      for (double[] other : kept) {
        Vectors.inner(other, 0, vector, 0, paths, overlap);
        Vectors.addScaled(other, 0, -overlap[0], -overlap[1], vector, 0, paths);
      }
      double size = Math.sqrt(Samples.energy(vector, 0, paths));
      if (size > 0.03) {
        kept.add(Arrays.stream(vector).map(part -> part / size).toArray());
      }
    }
    return kept;
  }
}
