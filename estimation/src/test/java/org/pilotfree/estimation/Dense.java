package org.pilotfree.estimation;

import java.util.function.BiFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Complex matrices for Commons Math's real algebra. Each entry is a block of 2 × 2, so that a
 * matrix acts on I and Q in turn, and its transpose is its adjoint.
 */
public final class Dense {
  private Dense() {}

  public static RealMatrix of(int rows, int columns, BiFunction<Integer, Integer, Complex> entry) {
    double[][] data = new double[2 * rows][2 * columns];
    for (int r = 0; r < 2 * rows; r += 2) {
      for (int c = 0; c < 2 * columns; c += 2) {
        Complex value = entry.apply(r / 2, c / 2);
        data[r][c] = value.getReal();
        data[r + 1][c + 1] = value.getReal();
        data[r + 1][c] = value.getImaginary();
        data[r][c + 1] = -value.getImaginary();
      }
    }
    return MatrixUtils.createRealMatrix(data);
  }

  /** A·Aᴴ, for I and Q of A row by row. */
  public static RealMatrix gram(double[] factor, int rows) {
    int columns = factor.length / 2 / rows;
    RealMatrix matrix = of(rows, columns, (r, c) -> at(factor, r * columns + c));
    return matrix.multiply(matrix.transpose());
  }

  public static RealMatrix diagonal(double[] values) {
    int size = values.length / 2;
    return of(size, size, (r, c) -> r.equals(c) ? at(values, r) : Complex.ZERO);
  }

  public static RealMatrix identity(int size, double scale) {
    return MatrixUtils.createRealIdentityMatrix(2 * size).scalarMultiply(scale);
  }

  public static Complex entry(RealMatrix matrix, int row, int column) {
    return new Complex(
        matrix.getEntry(2 * row, 2 * column), matrix.getEntry(2 * row + 1, 2 * column));
  }

  public static Complex at(double[] values, int index) {
    return new Complex(values[2 * index], values[2 * index + 1]);
  }

  public static void set(double[] values, int index, Complex value) {
    values[2 * index] = value.getReal();
    values[2 * index + 1] = value.getImaginary();
  }

  /** e^{j2π·cycles}. */
  public static Complex phasor(double cycles) {
    return new Complex(Math.cos(2 * Math.PI * cycles), Math.sin(2 * Math.PI * cycles));
  }
}
