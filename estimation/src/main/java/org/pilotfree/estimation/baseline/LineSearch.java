package org.pilotfree.estimation.baseline;

import java.util.function.DoubleUnaryOperator;

/**
 * Maximises a function of one variable in a bounded number of evaluations. The searches go on to a
 * given resolution, so that the estimate's error is the function's and not the search's.
 */
final class LineSearch {
  /** These narrow an interval by 10^8, beyond which samples in single precision show nothing. */
  static final int MOST_GOLDEN_STEPS = 40;

  /** These end about as fine, at a quarter of the spacing each. */
  private static final int MOST_ZOOMS = 12;

  private static final int ZOOM = 4;
  static final int MOST_ZOOM_STEPS = MOST_ZOOMS * (2 * ZOOM - 1);

  private static final int LEAST_GOLDEN_STEPS = 14;
  private static final double RATIO = (Math.sqrt(5) - 1) / 2;

  private final double[] values;

  LineSearch(int maxPoints) {
    values = new double[maxPoints];
  }

  /** The best of evenly spaced angles. A tie resolves to its middle. */
  double circle(DoubleUnaryOperator function, int points) {
    int best = 0;
    for (int j = 0; j < points; j++) {
      values[j] = function.applyAsDouble(2 * Math.PI * j / points);
      best = values[j] > values[best] ? j : best;
    }
    int before = 0;
    while (before < points && values[(best - before - 1 + points) % points] == values[best]) {
      before++;
    }
    int after = 0;
    while (after < points && values[(best + after + 1) % points] == values[best]) {
      after++;
    }
    return Math.PI * (2 * best + after - before) / points;
  }

  /** The best of evenly spaced points, ends included. */
  static double grid(DoubleUnaryOperator function, double low, double high, int points) {
    double best = low;
    double bestValue = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < points; j++) {
      double x = low + (high - low) * j / (points - 1);
      double value = function.applyAsDouble(x);
      if (value > bestValue) {
        best = x;
        bestValue = value;
      }
    }
    return best;
  }

  /** Lays ever finer grids around the best point of a grid, until their spacing is fine enough. */
  static double zoom(DoubleUnaryOperator function, double start, double spacing, double finest) {
    double best = start;
    double step = spacing;
    for (int zoom = 0; zoom < MOST_ZOOMS && step > finest; zoom++) {
      step /= ZOOM;
      best = grid(function, best - (ZOOM - 1) * step, best + (ZOOM - 1) * step, 2 * ZOOM - 1);
    }
    return best;
  }

  /** Golden-section search in an interval that holds one peak, until that is narrow enough. */
  static double golden(DoubleUnaryOperator function, double from, double to, double finest) {
    double low = from;
    double high = to;
    double left = function.applyAsDouble(high - RATIO * (high - low));
    double right = function.applyAsDouble(low + RATIO * (high - low));
    for (int step = 2; step < MOST_GOLDEN_STEPS && left != right; step++) {
      if (step >= LEAST_GOLDEN_STEPS && high - low <= finest) {
        break;
      }
      if (left > right) {
        high = low + RATIO * (high - low);
        right = left;
        left = function.applyAsDouble(high - RATIO * (high - low));
      } else {
        low = high - RATIO * (high - low);
        left = right;
        right = function.applyAsDouble(low + RATIO * (high - low));
      }
    }
    return (low + high) / 2;
  }
}
