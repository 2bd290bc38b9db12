package org.pilotfree.estimation.numerics;

import java.util.function.DoubleUnaryOperator;

/**
 * Averages e^f over an interval ±limit, peak by peak. A grid finds the peaks. One that the grid
 * resolves is summed on it; a narrower one is climbed by parabolas and taken as a Gaussian, cut off
 * at the interval's ends.
 */
public final class PeakScan {
  private static final int MAX_CLIMBS = 8;

  /** For each node of the grid: the log of its part of the average, and where that part lies. */
  private final double[] logMass;

  private final double[] position;

  /** The mean position within the heaviest peak. */
  public double mean;

  private double heaviest;
  private int fitted;
  private final DoubleUnaryOperator function;
  private final CutGaussian peak = new CutGaussian();
  private final double limit;
  private final double step;
  private final double[] values;
  private final boolean[] claimed;

  /** The function must be defined a little beyond the interval too. */
  public PeakScan(DoubleUnaryOperator function, double limit, double largestStep) {
    this.function = function;
    this.limit = limit;
    int steps = Math.max(2, (int) Math.ceil(2 * limit / largestStep));
    step = 2 * limit / steps;
    values = new double[steps + 1];
    claimed = new boolean[steps + 1];
    logMass = new double[steps + 1];
    position = new double[steps + 1];
  }

  /**
   * Returns the log of the average.
   *
   * @param depth a peak more than this below the top is not climbed
   * @param count n if a peak has the form −n·log(parabola), as it does when the noise power is
   *     fitted to n samples; 0 if it is a parabola itself
   */
  public double scan(double depth, int count) {
    fitted = count;
    for (int j = 0; j < values.length; j++) {
      position[j] = at(j);
      values[j] = function.applyAsDouble(position[j]);
      logMass[j] = values[j] + Math.log(weight(j));
      claimed[j] = false;
    }
    heaviest = Double.NEGATIVE_INFINITY;
    int first = tallestUnclaimed();
    for (int top = first;
        top >= 0 && values[top] >= values[first] - depth;
        top = tallestUnclaimed()) {
      measure(top);
    }
    double total = Double.NEGATIVE_INFINITY;
    for (double log : logMass) {
      total = Samples.logSum(total, log);
    }
    return total;
  }

  private int tallestUnclaimed() {
    int top = -1;
    for (int j = 0; j < values.length; j++) {
      top = !claimed[j] && (top < 0 || values[j] > values[top]) ? j : top;
    }
    return top;
  }

  private void measure(int top) {
    int low = top;
    while (low > 0 && !claimed[low - 1] && values[low - 1] <= values[low]) {
      low--;
    }
    int high = top;
    while (high + 1 < values.length && !claimed[high + 1] && values[high + 1] <= values[high]) {
      high++;
    }
    double sum = 0;
    double first = 0;

    for (int j = low; j <= high; j++) {
      claimed[j] = true;
      double share = weight(j) * Math.exp(values[j] - values[top]);
      sum += share;
      first += share * (j - top);
    }
    double left = values[top > 0 ? top - 1 : 1];
    double right = values[top + 1 < values.length ? top + 1 : top - 1];
    boolean narrow = 2 * values[top] - left - right > 2;
    double log = values[top] + Math.log(sum);
    double middle = at(top) + step * first / sum;
    if (narrow && climb(top)) {
      // The top node moves to the peak, and holds what its neighbours do not.

      log = logMass[top];
      middle = position[top];
      logMass[top] +=
          Math.log(
              Math.max(0.5, 1 - (sum - weight(top)) * Math.exp(Math.min(30, values[top] - log))));
    }
    if (log > heaviest) {
      heaviest = log;
      mean = middle;
    }
  }

  /** Sets a node to its peak's whole mass and mean, unless the function is not concave there. */
  private boolean climb(int top) {
    double t = at(top);
    double h = step;
    double middle = values[top];
    double left = top > 0 ? values[top - 1] : function.applyAsDouble(t - h);
    double right = top + 1 < values.length ? values[top + 1] : function.applyAsDouble(t + h);
    for (int climbs = 1; ; climbs++) {
      double toLeft = fall(middle - left);
      double toRight = fall(middle - right);
      double bend = toLeft + toRight;
      if (!(bend > 0)) {
        // Rounding can hide the bend at the very top of a peak that was already being climbed.
        if (climbs > 1) {
          cutGaussian(middle, t, t, h, top);
        }
        return climbs > 1;
      }
      double sigma = h / Math.sqrt(bend);
      double move = h * (toLeft - toRight) / (2 * bend);
      double next = Math.max(-limit, Math.min(limit, t + Math.max(-h, Math.min(h, move))));
      if (h < 3 * sigma && Math.abs(next - t) < 1.5 * sigma || climbs == MAX_CLIMBS) {
        double rise = (move * move - (t + move - next) * (t + move - next)) / (2 * sigma * sigma);
        cutGaussian(middle + Math.min(rise, 2), next, t + move, sigma, top);
        return true;
      }
      h = Math.min(step, Math.max(2 * sigma, Math.abs(next - t) / 8));
      t = next;
      middle = function.applyAsDouble(t);
      left = function.applyAsDouble(t - h);
      right = function.applyAsDouble(t + h);
    }
  }

  /** A fall in the function, on the scale where its peak is a parabola. */
  private double fall(double drop) {
    return fitted == 0 ? drop : fitted * Math.expm1(drop / fitted);
  }

  /** A Gaussian about a vertex that has the given log height at a point within the interval. */
  private void cutGaussian(double height, double point, double vertex, double sigma, int node) {
    double curvature = 1 / (sigma * sigma);
    peak.integrate((vertex - point) * curvature, curvature, -limit - point, limit - point);
    logMass[node] = height + Math.min(0, peak.logMass - Math.log(2 * limit));
    position[node] = point + peak.mean;
  }

  private double at(int node) {
    return node * step - limit;
  }

  private double weight(int node) {
    return (node == 0 || node == values.length - 1 ? 0.5 : 1) / (values.length - 1);
  }
}
