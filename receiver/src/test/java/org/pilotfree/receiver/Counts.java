package org.pilotfree.receiver;

import org.apache.commons.math3.distribution.PoissonDistribution;

/**
 * The range of a count of independent events with a given mean. Poisson's tails are wider than
 * those of any such count. A matrix makes hundreds of checks, so each fails by chance once in 10^4.
 */
final class Counts {
  private static final double TAIL = 1e-4;

  private Counts() {}

  static int most(double mean) {
    return quantile(mean, 1 - TAIL);
  }

  static int least(double mean) {
    return quantile(mean, TAIL);
  }

  private static int quantile(double mean, double probability) {
    return mean > 0 ? new PoissonDistribution(mean).inverseCumulativeProbability(probability) : 0;
  }
}
