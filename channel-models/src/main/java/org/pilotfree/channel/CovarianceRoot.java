package org.pilotfree.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A square root A of a covariance A·Aᴴ, with as few columns as it needs: Cholesky's, with pivoting.
 */
final class CovarianceRoot {
  private static final double ROUNDING = 1e-6;

  private CovarianceRoot() {}

  /** I and Q of A, row by row. */
  static double[] of(double[][] re, double[][] im) {
    int n = re.length;
    check(
        n > 0
            && im.length == n
            && IntStream.range(0, n).allMatch(i -> re[i].length == n && im[i].length == n),
        "is not square; give a row and a column for each symbol");
    double[] left = IntStream.range(0, n).mapToDouble(i -> re[i][i]).toArray();
    double top = Arrays.stream(left).max().orElseThrow();
    check(top > 0 && Double.isFinite(top), "has no power, or is not finite; correct it");
    // A matrix that was rounded, as in a file, must stop before the rounding is taken for a path.
    for (double least = 1e-12; least < 2 * ROUNDING; least *= 10) {
      List<double[]> columns = columns(re, im, left.clone(), least * top);
      if (fits(columns, re, im, Math.max(ROUNDING, 10 * least) * top)) {
        int rank = columns.size();
        return IntStream.range(0, 2 * n * rank)
            .mapToDouble(at -> columns.get(at / 2 % rank)[at / 2 / rank * 2 + at % 2])
            .toArray();
      }
    }
    throw new IllegalArgumentException(
        "The covariance is not Hermitian and positive semi-definite, or its rank is over "
            + CorrelatedFading.MAX_PATHS
            + "; correct it, or keep only its leading eigenvectors");
  }

  private static List<double[]> columns(double[][] re, double[][] im, double[] left, double least) {
    List<double[]> columns = new ArrayList<>();
    while (columns.size() < CorrelatedFading.MAX_PATHS) {
      int pivot =
          IntStream.range(0, left.length).reduce((a, b) -> left[b] > left[a] ? b : a).orElseThrow();
      if (!(left[pivot] > least)) {
        break;
      }
      double root = Math.sqrt(left[pivot]);
      double[] column = new double[2 * left.length];
      double[] rest = new double[2];
      for (int i = 0; i < left.length; i++) {
        remainder(columns, re, im, i, pivot, rest);
        column[2 * i] = rest[0] / root;
        column[2 * i + 1] = rest[1] / root;
        left[i] -= column[2 * i] * column[2 * i] + column[2 * i + 1] * column[2 * i + 1];
      }
      columns.add(column);
    }
    return columns;
  }

  private static boolean fits(
      List<double[]> columns, double[][] re, double[][] im, double tolerance) {
    double[] rest = new double[2];
    for (int i = 0; i < re.length; i++) {
      for (int k = 0; k < re.length; k++) {
        remainder(columns, re, im, i, k, rest);
        if (!(Math.abs(rest[0]) + Math.abs(rest[1]) <= tolerance)) {
          return false;
        }
      }
    }
    return true;
  }

  /** What the columns leave of one entry. */
  private static void remainder(
      List<double[]> columns, double[][] re, double[][] im, int i, int k, double[] out) {
    out[0] = re[i][k];
    out[1] = im[i][k];
    for (double[] a : columns) {
      out[0] -= a[2 * i] * a[2 * k] + a[2 * i + 1] * a[2 * k + 1];
      out[1] -= a[2 * i + 1] * a[2 * k] - a[2 * i] * a[2 * k + 1];
    }
  }

  private static void check(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException("The covariance " + problem);
    }
  }
}
