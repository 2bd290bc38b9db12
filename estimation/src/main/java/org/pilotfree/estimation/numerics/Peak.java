package org.pilotfree.estimation.numerics;

import java.util.function.DoubleUnaryOperator;

/**
 * Laplace's method within an interval. Newton's method climbs a log density, and the Gaussian that
 * fits it there is integrated up to the interval's ends.
 */
public final class Peak {
  private static final int MAX_STEPS = 8;

  /** The log density sets these at each call: its derivative, and minus its second. */
  public double slope;

  public double curvature;

  /** The last point that was tried. */
  public double last;

  /** The log of the integral over the density at that point, and the mean's distance from it. */
  public double logWidth;

  public double shift;

  /** Climbs to within a deviation of the highest point, and returns the log density there. */
  public double climb(DoubleUnaryOperator logDensity, double guess, double low, double high) {
    last = Math.max(low, Math.min(high, guess));
    for (int step = 1; ; step++) {
      double log = logDensity.applyAsDouble(last);
      double next = curvature > 0 ? Math.max(low, Math.min(high, last + slope / curvature)) : last;
      if ((next - last) * (next - last) * curvature < 1 || step == MAX_STEPS) {
        integrate(low - last, high - last);
        return log;
      }
      last = next;
    }
  }

  /** Integrates exp(slope·x − curvature·x²/2) over an interval about 0. */
  private void integrate(double low, double high) {
    double width = high - low;
    if (Math.abs(curvature) * width * width < 9 && Math.abs(slope) * width < 6) {
      simpson(low, width);
      return;
    }
    double bend = Math.max(curvature, 1 / (width * width));
    double sigma = 1 / Math.sqrt(bend);
    double vertex = slope / bend;
    double nearest = Math.max(low, Math.min(high, vertex));
    double toLow = (vertex - low) / sigma;
    double toHigh = (high - vertex) / sigma;
    double outside = Math.min(0, Math.min(toLow, toHigh));
    double atLow = Math.exp((outside * outside - toLow * toLow) / 2);
    double atHigh = Math.exp((outside * outside - toHigh * toHigh) / 2);
    double mass =
        (outside < 0 ? 0 : Math.sqrt(2 * Math.PI))
            - Math.copySign(atLow * mills(Math.abs(toLow)), toLow + 0.0)
            - Math.copySign(atHigh * mills(Math.abs(toHigh)), toHigh + 0.0);
    logWidth = nearest * (slope - bend * nearest / 2) + Math.log(mass * sigma);
    shift = Math.max(low, Math.min(high, vertex + sigma * (atLow - atHigh) / mass));
  }

  private void simpson(double low, double width) {
    double sum = 0;
    double first = 0;
    for (int k = 0; k <= 4; k++) {
      double x = low + k * width / 4;
      double term = (k % 2 == 1 ? 4 : k == 2 ? 2 : 1) * Math.exp(x * (slope - curvature * x / 2));
      sum += term;
      first += term * x;
    }
    logWidth = Math.log(sum * width / 12);
    shift = first / sum;
  }

  /** A Gaussian's tail beyond x over its height at x, to within 0.4% (Börjesson and Sundberg). */
  private static double mills(double x) {
    return 1 / (0.661 * x + 0.339 * Math.sqrt(x * x + 5.51));
  }
}
