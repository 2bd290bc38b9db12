package org.pilotfree.estimation.detection;

import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.noise.NoiseLevels;

/**
 * The stream with no burst in it: {@link NoiseLevels} that step very seldom. That covers silence, a
 * step in the floor and other people's signals.
 */
final class Background {
  /** The log prior, in each symbol period, of a step to any one level, and of a burst's start. */
  static final double LOG_EVENT = -17;

  /** The prior of a level beside a burst, if it is no stronger than the burst, and if it is. */
  private static final double BESIDE = 0.5;

  private static final double STRONGER = 1e-4;

  /** A level is stronger than a burst from this multiple of its power on. */
  private static final double MARGIN = 1.4;

  /** Levels are a factor of two apart, down to this many below the strongest. */
  private static final int OCTAVES = 20;

  /** The weakest level is the least mean over this many symbols. */
  private static final int SHORTEST_RUN = 4;

  final NoiseLevels chain;
  private double weakest;

  Background(int antennas, int longest) {
    chain = new NoiseLevels(antennas, longest, OCTAVES + 6, LOG_EVENT);
  }

  /**
   * Fits a run of symbol powers.
   *
   * @param skirts which of them may hold the tails of a stronger signal's pulses
   * @param likely levels to offer besides the regular ones, the noise floor first; 0 for none
   * @param fromFloor whether the run starts at the floor, or at any level
   */
  void fit(double[] powers, boolean[] skirts, int size, double[] likely, boolean fromFloor) {
    double highest = 1e-200;
    double lowest = Double.POSITIVE_INFINITY;
    for (int from = 0; from < size; from += SHORTEST_RUN) {
      double sum = 0;
      for (int t = from; t < from + SHORTEST_RUN; t++) {
        sum += powers[Math.min(t, size - 1)] / SHORTEST_RUN;
      }
      highest = Math.max(highest, sum);
      lowest = Math.min(lowest, sum);
    }
    weakest = Math.scalb(highest, -OCTAVES);
    lowest = Math.max(lowest, weakest);
    chain.count = 0;
    for (double level : likely) {
      chain.offer(level > 0 ? Math.max(level, weakest) : lowest);
    }
    for (double level = highest; level >= lowest; level /= 2) {
      chain.offer(level);
    }
    chain.fit(powers, skirts, size, fromFloor);
  }

  /**
   * The log likelihood of all outside a window, given a burst of some power in it, over that of the
   * whole run with no burst.
   */
  double logOutside(int from, int to, double power) {
    double before = BESIDE + (STRONGER - BESIDE) * chain.aboveBefore(from, MARGIN * power);
    double after = BESIDE + (STRONGER - BESIDE) * chain.aboveAfter(to, MARGIN * power);
    return chain.logApart(from, to) + QuickMath.log(before * after);
  }

  /** The least power that the run's levels can tell from zero. */
  double weakest() {
    return weakest;
  }
}
