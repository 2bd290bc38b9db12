package org.pilotfree.estimation.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.numerics.Samples;
import org.pilotfree.estimation.numerics.Vectors;

/**
 * A channel as h = B·g with g white: the columns of B are its covariance's eigenvectors, each times
 * the root of its eigenvalue, the largest first. Immutable.
 */
public final class Basis {
  /** The most columns. */
  private static final int MAX_RANK = 160;

  /** Columns are added until they leave less than this of any symbol's power. */
  private static final double LEAST = 1e-13;

  /** If the most columns leave more than this, the channel is too rich. */
  private static final double MOST_LEFT_OUT = 1e-6;

  public final int symbols;
  public final int rank;

  /** I and Q of B, row by row. */
  public final double[] rows;

  public final double[] eigenvalues;

  /** The most that B leaves out of a symbol's power. */
  public final double leftOut;

  /** Takes a square root of the covariance by Cholesky's method with pivoting, and rotates it. */
  public Basis(Covariance covariance) {
    symbols = covariance.symbols();
    double[] root = new double[2 * symbols * MAX_RANK];
    double[] left = new double[symbols];
    int paths = factorise(covariance, root, left);
    leftOut = Math.max(0, left[largest(left)]);
    if (leftOut > MOST_LEFT_OUT) {
      throw new IllegalArgumentException(
          "The channel's covariance has a rank over "
              + MAX_RANK
              + "; use less Doppler or delay spread, or shorter frames");
    }
    List<double[]> vectors = eigenvectors(root, paths);
    rank = vectors.size();
    rows = new double[2 * symbols * rank];
    eigenvalues = new double[rank];
    for (int at = 0; at < symbols * rank; at++) {
      Vectors.dot(root, 2 * (at / rank) * MAX_RANK, vectors.get(at % rank), 0, paths, rows, 2 * at);
      eigenvalues[at % rank] += Samples.energy(rows, at, at + 1);
    }
  }

  /** Another basis under a known carrier offset. */
  Basis(Basis other, int[] times, double offset) {
    symbols = other.symbols;
    rank = other.rank;
    eigenvalues = other.eigenvalues;
    leftOut = other.leftOut;
    rows = other.rows.clone();
    for (int i = 0; i < symbols; i++) {
      double angle = 2 * Math.PI * offset * times[i];
      Vectors.multiply(rows, i * rank, (i + 1) * rank, Math.cos(angle), Math.sin(angle));
    }
  }

  /** How many of g's parts known symbols resolve, at a ratio of the mean |h|² to N0. */
  public double freedom(double snr) {
    double sum = 0;
    for (double eigenvalue : eigenvalues) {
      sum += eigenvalue * snr / (1 + eigenvalue * snr);
    }
    return sum;
  }

  /** The log of det(I + snr·B·Bᴴ): what a word's likelihood pays for not knowing g. */
  public double logSpread(double snr) {
    double sum = 0;
    for (double eigenvalue : eigenvalues) {
      sum += QuickMath.log(1 + eigenvalue * snr);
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

  /** Fills the root's rows and what they leave of each power, and returns their length. */
  private static int factorise(Covariance covariance, double[] root, double[] left) {
    double[] entry = new double[2];
    double[] taken = new double[2];
    double[] kernel = covariance.overTime();
    int[] times = covariance.times();
    for (int i = 0; i < left.length; i++) {
      covariance.paths(i, i, entry);
      left[i] = entry[0];
    }
    int column = 0;
    for (int k = largest(left); column < MAX_RANK && left[k] > LEAST; k = largest(left), column++) {
      double scale = 1 / Math.sqrt(left[k]);
      for (int i = 0; i < left.length; i++) {
        covariance.paths(i, k, entry);
        Vectors.inner(root, 2 * k * MAX_RANK, root, 2 * i * MAX_RANK, column, taken);
        int at = i * MAX_RANK + column;
        root[2 * at] = scale * (entry[0] * kernel[Math.abs(times[i] - times[k])] - taken[0]);
        root[2 * at + 1] = scale * (entry[1] * kernel[Math.abs(times[i] - times[k])] - taken[1]);
        left[i] -= Samples.energy(root, at, at + 1);
      }
    }
    return column;
  }

  private static int largest(double[] values) {
    return IntStream.range(0, values.length).reduce(0, (a, b) -> values[b] > values[a] ? b : a);
  }

  /**
   * Those of Aᴴ·A. As a real matrix it has each of them twice, once times j, so only those that are
   * new as complex vectors are kept.
   */
  private static List<double[]> eigenvectors(double[] factor, int paths) {
    double[][] gram = new double[2 * paths][2 * paths];
    for (int r = 0; r < 2 * paths; r += 2) {
      for (int c = 0; c < 2 * paths; c += 2) {
        for (int at = 0; at < factor.length; at += 2 * MAX_RANK) {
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
