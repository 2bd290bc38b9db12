package org.pilotfree.estimation.equaliser;

import org.pilotfree.estimation.noise.NoiseLevels;

/**
 * The noise power at each symbol of a window, from what a fit leaves there. It steps where another
 * burst begins or ends. Powers are on a scale on which the window's own is about 1.
 */
final class NoiseProfile {
  /** The log prior, in each symbol period, of a step to any one level. */
  private static final double LOG_STEP = -8;

  /** No level is lower: 50 dB under the window. */
  private static final double LEAST = 1e-5;

  private static final int MOST_LEVELS = 48;
  private static final int SHORTEST_RUN = 4;
  private static final double SPACING = Math.sqrt(2);
  private static final boolean[] NO_SKIRTS = {};

  private final NoiseLevels chain;

  NoiseProfile(int antennas, int longest) {
    chain = new NoiseLevels(antennas, longest, MOST_LEVELS, LOG_STEP);
  }

  /** Returns the log likelihood of so many powers, and writes one over the noise power of each. */
  double fit(double[] powers, int size, double[] precisions) {
    double highest = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double sum = 0;
    for (int t = 0; t < size; t++) {
      sum += powers[t] - (t >= SHORTEST_RUN ? powers[t - SHORTEST_RUN] : 0);
      highest = Math.max(highest, powers[t]);
      lowest = t >= SHORTEST_RUN - 1 ? Math.min(lowest, sum / SHORTEST_RUN) : lowest;
    }
    // All words meet the same grid of levels, or their likelihoods would not compare.
    chain.count = 0;
    double level = Math.scalb(1.0, Math.getExponent(Math.max(LEAST, lowest)));
    do {
      chain.offer(level);
      level *= SPACING;
    } while (chain.count < MOST_LEVELS - 1 && level < highest);
    chain.offer(Math.max(level, highest));
    double log = chain.fit(powers, NO_SKIRTS, size, false);
    for (int t = 0; t < size; t++) {
      precisions[t] = chain.precision(t);
    }
    return log + Math.log(chain.count);
  }
}
