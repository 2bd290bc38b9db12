package org.pilotfree.estimation.numerics;

/** The integral and the mean of exp(slope·x − curvature·x²/2) over an interval about 0. */
public final class CutGaussian {
  public double logMass;
  public double mean;

  public void integrate(double slope, double curvature, double low, double high) {
    double width = high - low;
    if (curvature * width * width < 9 && Math.abs(slope) * width < 6) {
      simpson(slope, curvature, low, width);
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
    logMass = nearest * (slope - bend * nearest / 2) + Math.log(mass * sigma);
    mean = Math.max(low, Math.min(high, vertex + sigma * (atLow - atHigh) / mass));
  }

  private void simpson(double slope, double curvature, double low, double width) {
    double sum = 0;
    double first = 0;
    for (int k = 0; k <= 4; k++) {
      double x = low + k * width / 4;
      double term = (k % 2 == 1 ? 4 : k == 2 ? 2 : 1) * Math.exp(x * (slope - curvature * x / 2));
      sum += term;
      first += term * x;
    }
    logMass = Math.log(sum * width / 12);
    mean = first / sum;
  }

  /** A Gaussian's tail beyond x over its height at x, to within 0.4% (Börjesson and Sundberg). */
  private static double mills(double x) {
    return 1 / (0.661 * x + 0.339 * Math.sqrt(x * x + 5.51));
  }
}
