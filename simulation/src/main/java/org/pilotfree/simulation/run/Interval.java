package org.pilotfree.simulation.run;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** An estimate and its 95% confidence interval. All three are NaN where there is no sample. */
public record Interval(double value, double low, double high) {
  private static final Interval NONE = new Interval(Double.NaN, Double.NaN, Double.NaN);
  private static final double TAIL = 0.025;
  private static final double Z = 1.959963984540054;

  /** Clopper and Pearson's interval, or its limiting forms where counts are too large for it. */
  public static Interval ofRate(long events, long trials) {
    if (trials == 0) {
      return NONE;
    }
    if (events > trials - events) {
      Interval others = ofRate(trials - events, trials);
      return new Interval((double) events / trials, 1 - others.high, 1 - others.low);
    }
    double rate = (double) events / trials;
    if (events > 100_000) {
      double reach = Z * Math.sqrt(rate * (1 - rate) / trials);
      return new Interval(rate, rate - reach, rate + reach);
    }
    return new Interval(
        rate,
        events == 0 ? 0 : quantile(events, trials, TAIL),
        quantile(events + 1, trials, 1 - TAIL));
  }

  /** The normal interval for the mean of values that are not negative. */
  public static Interval ofMean(double sum, double sumOfSquares, long count) {
    if (count == 0) {
      return NONE;
    }
    double mean = sum / count;
    double reach =
        count == 1
            ? mean
            : Z * Math.sqrt(Math.max(0, sumOfSquares / count - mean * mean) / (count - 1));
    return new Interval(mean, Math.max(0, mean - reach), mean + reach);
  }

  /** The normal interval for a value that is not negative. */
  static Interval around(double value, double deviation) {
    return new Interval(value, Math.max(0, value - Z * deviation), value + Z * deviation);
  }

  Interval times(double factor) {
    return new Interval(value * factor, low * factor, high * factor);
  }

  /** A quantile of the k-th smallest of n uniform values. */
  private static double quantile(long k, long n, double p) {
    return n > 100_000_000
        ? GammaDistribution.of(k, 1).inverseCumulativeProbability(p) / n
        : BetaDistribution.of(k, n - k + 1).inverseCumulativeProbability(p);
  }
}
