package org.pilotfree.estimation.numerics;

import org.pilotfree.coding.soft.QuickMath;

/**
 * The factor L·Lᴴ of a Hermitian matrix plus a multiple of the identity, refilled in place. Library
 * factorisations allocate, and this one runs for every word found.
 */
public final class Cholesky {
  private final int size;
  private final double[] lower;
  private boolean diagonal;

  public Cholesky(int size) {
    this.size = size;
    lower = new double[2 * size * size];
  }

  /** Factors a diagonal matrix plus the ridge, and returns its log determinant. */
  public double factorDiagonal(double[] entries, double ridge) {
    diagonal = true;
    double logDeterminant = 0;
    for (int r = 0; r < size; r++) {
      logDeterminant += QuickMath.log(entries[r] + ridge);
      lower[at(r, r)] = Math.sqrt(entries[r] + ridge);
    }
    return logDeterminant;
  }

  /** The same for any matrix, whose lower triangle is given row by row. */
  public double factor(double[] matrix, double ridge) {
    diagonal = false;
    double logDeterminant = 0;
    for (int r = 0; r < size; r++) {
      for (int c = 0; c <= r; c++) {
        double re = matrix[at(r, c)];
        double im = matrix[at(r, c) + 1];
        for (int a = at(r, 0), b = at(c, 0); b < at(c, c); a += 2, b += 2) {
          re -= lower[a] * lower[b] + lower[a + 1] * lower[b + 1];
          im -= lower[a + 1] * lower[b] - lower[a] * lower[b + 1];
        }
        if (c == r) {
          // Rounding can take the matrix's remainder below zero, where it never truly is.
          double pivot = Math.max(re, 0) + ridge;
          logDeterminant += Math.log(pivot);
          lower[at(r, r)] = Math.sqrt(pivot);
        } else {
          lower[at(r, c)] = re / lower[at(c, c)];
          lower[at(r, c) + 1] = im / lower[at(c, c)];
        }
      }
    }
    return logDeterminant;
  }

  /** Replaces v by L⁻¹·v. */
  public void forward(double[] v) {
    for (int r = 0; r < size; r++) {
      double re = v[2 * r];
      double im = v[2 * r + 1];
      for (int c = 0, a = at(r, 0); !diagonal && c < r; c++, a += 2) {
        re -= lower[a] * v[2 * c] - lower[a + 1] * v[2 * c + 1];
        im -= lower[a] * v[2 * c + 1] + lower[a + 1] * v[2 * c];
      }
      v[2 * r] = re / lower[at(r, r)];
      v[2 * r + 1] = im / lower[at(r, r)];
    }
  }

  /** Replaces v by L⁻ᴴ·v. */
  public void backward(double[] v) {
    for (int c = size - 1; c >= 0; c--) {
      double re = v[2 * c];
      double im = v[2 * c + 1];
      for (int r = c + 1; !diagonal && r < size; r++) {
        re -= lower[at(r, c)] * v[2 * r] + lower[at(r, c) + 1] * v[2 * r + 1];
        im -= lower[at(r, c)] * v[2 * r + 1] - lower[at(r, c) + 1] * v[2 * r];
      }
      v[2 * c] = re / lower[at(c, c)];
      v[2 * c + 1] = im / lower[at(c, c)];
    }
  }

  private int at(int row, int column) {
    return 2 * (row * size + column);
  }
}
