package org.pilotfree.estimation.numerics;

import org.pilotfree.coding.soft.QuickMath;

/**
 * The factor L·Lᴴ of a Hermitian matrix plus a multiple of the identity, refilled in place. Library
 * factorisations allocate, and this one runs for every word found.
 */
public final class Cholesky {
  private final double[] lower;

  /** One over each entry of L's diagonal. */
  private final double[] inverses;

  private int size;
  private boolean diagonal;

  public Cholesky(int largest) {
    lower = new double[2 * largest * largest];
    inverses = new double[largest];
  }

  /**
   * Factors a matrix plus the ridge, and returns the log determinant of that over the ridge.
   *
   * @param matrix I and Q of its rows, of which the lower triangle is read; or its real diagonal
   */
  public double factor(double[] matrix, boolean isDiagonal, int rows, double ridge) {
    size = rows;
    diagonal = isDiagonal;
    double log = 0;
    double product = 1;
    for (int r = 0; r < size; r++) {
      // Rounding can take the matrix's remainder below zero, where it never truly is.
      double pivot = ridge + Math.max(0, diagonal ? matrix[r] : eliminate(matrix, r));
      inverses[r] = 1 / Math.sqrt(pivot);
      product *= pivot / ridge;
      if (product > 1e200) {
        log += QuickMath.log(product);
        product = 1;
      }
    }
    return log + QuickMath.log(product);
  }

  /** Replaces the vector v that starts at a place by L⁻¹·v. */
  public void forward(double[] v, int from) {
    for (int r = 0; r < size; r++) {
      double re = v[from + 2 * r];
      double im = v[from + 2 * r + 1];
      for (int c = from, a = at(r, 0); !diagonal && c < from + 2 * r; c += 2, a += 2) {
        re -= lower[a] * v[c] - lower[a + 1] * v[c + 1];
        im -= lower[a] * v[c + 1] + lower[a + 1] * v[c];
      }
      v[from + 2 * r] = re * inverses[r];
      v[from + 2 * r + 1] = im * inverses[r];
    }
  }

  /** Replaces it by L⁻ᴴ·v. */
  public void backward(double[] v, int from) {
    for (int r = size - 1; r >= 0; r--) {
      v[from + 2 * r] *= inverses[r];
      v[from + 2 * r + 1] *= inverses[r];
      Vectors.addConjugate(
          lower, at(r, 0), -v[from + 2 * r], -v[from + 2 * r + 1], v, from, diagonal ? 0 : r);
    }
  }

  /** Fills a row of L up to the diagonal, and returns what is left there. */
  private double eliminate(double[] matrix, int r) {
    for (int c = 0; c < r; c++) {
      double re = matrix[at(r, c)];
      double im = matrix[at(r, c) + 1];
      for (int a = at(r, 0), b = at(c, 0); b < at(c, c); a += 2, b += 2) {
        re -= lower[a] * lower[b] + lower[a + 1] * lower[b + 1];
        im -= lower[a + 1] * lower[b] - lower[a] * lower[b + 1];
      }
      lower[at(r, c)] = re * inverses[c];
      lower[at(r, c) + 1] = im * inverses[c];
    }
    return matrix[at(r, r)] - Samples.energy(lower, r * size, r * size + r);
  }

  private int at(int row, int column) {
    return 2 * (row * size + column);
  }
}
