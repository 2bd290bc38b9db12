package org.pilotfree.estimation.numerics;

import org.pilotfree.coding.soft.QuickMath;

/** Modified Bessel functions of the first kind, by their power and asymptotic series. */
public final class Bessel {
  private static final double ASYMPTOTIC = 16;

  private static final int STEPS = 32;

  /** log I0(x) − x and its slope in turn, for a cubic between each two steps. */
  private static final double[] TABLE = new double[2 * (int) ASYMPTOTIC * STEPS + 2];

  static {
    for (int step = 0; 2 * step < TABLE.length; step++) {
      double x = (double) step / STEPS;
      TABLE[2 * step] = Math.log(powerSeries(x, 0)) - x;
      TABLE[2 * step + 1] = -shortfall(x) / STEPS;
    }
  }

  private Bessel() {}

  /** log I0(x) − x, for x ≥ 0. */
  public static double logScaledI0(double x) {
    if (x >= ASYMPTOTIC) {
      double t = 1 / x;
      double tail =
          t
              * (1.0 / 8
                  + t
                      * (1.0 / 16
                          + t
                              * (25.0 / 384
                                  + t * (13.0 / 128 + t * (1073.0 / 5120 + t * 103 / 192)))));
      return tail - QuickMath.log(2 * Math.PI * x) / 2;
    }
    int step = (int) (x * STEPS);
    double t = x * STEPS - step;
    double rise = TABLE[2 * step + 2] - TABLE[2 * step];
    return TABLE[2 * step]
        + t
            * (rise
                + (1 - t)
                    * ((1 - t) * (TABLE[2 * step + 1] - rise) + t * (rise - TABLE[2 * step + 3])));
  }

  /** 1 − I1(x)/I0(x), for x ≥ 0: how far the mean of a von Mises phasor falls short of 1. */
  public static double shortfall(double x) {
    if (x < ASYMPTOTIC) {
      return 1 - x / 2 * powerSeries(x, 1) / powerSeries(x, 0);
    }
    double tail = asymptoticTail(x, 0);
    return (tail - asymptoticTail(x, 1)) / (1 + tail);
  }

  private static double powerSeries(double x, int order) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-11 * sum; k++) {
      term *= x * x / (4.0 * k * (k + order));
      sum += term;
    }
    return sum;
  }

  private static double asymptoticTail(double x, int order) {
    double sum = 0;
    double term = 1;
    for (int k = 1; k < 16 && Math.abs(term) > 1e-10; k++) {
      term *= ((2.0 * k - 1) * (2 * k - 1) - 4 * order) / (8 * k * x);
      sum += term;
    }
    return sum;
  }
}
