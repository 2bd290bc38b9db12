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

  /**
   * No level is under this share of the strongest, nor need it be. But beside a far stronger
   * signal, the strongest is taken for no more than the next multiple of the first window's power.
   */
  private static final double RANGE = 1e-6;

  private static final double TOP = 1e4;
  private static final int MOST_LEVELS = 48;

  /** The weakest level is the least mean over this many symbols. */
  private static final int SHORTEST_RUN = 4;

  final NoiseLevels chain;
  private double weakest;

  Background(int antennas, int longest) {
    chain = new NoiseLevels(antennas, longest, MOST_LEVELS, LOG_EVENT);
  }

  /**
   * Fits a run of symbol powers.
   *
   * @param skirts which of them may hold the tails of a stronger signal's pulses
   * @param likely levels to offer besides the regular ones, the noise floor first; 0 for none
   * @param first the power of the first window that is weighed
   * @param fromFloor whether the run starts at the floor, or at any level
   */
  void fit(
      double[] powers,
      boolean[] skirts,
      int size,
      double[] likely,
      double first,
      boolean fromFloor) {
    double highest = 1e-200;
    double lowest = Double.POSITIVE_INFINITY;
    for (int from = 0; from < size; from += SHORTEST_RUN) {
      highest = Math.max(highest, mean(powers, from, size));
      lowest = Math.min(lowest, mean(powers, from, size));
    }
    weakest = Math.max(Math.scalb(highest, 1 - Long.SIZE), RANGE * Math.min(highest, TOP * first));
    chain.count = 0;
    for (double level : likely) {
      chain.offer(Math.max(level > 0 ? level : lowest, weakest));
    }
    // Of the levels a factor of two apart, only those near some run are of use.
    long used = 0;
    for (int from = 0; from < size; from += SHORTEST_RUN) {
      used |= 3L << Math.getExponent(highest / Math.max(weakest, mean(powers, from, size)));
    }
    for (int octave = 0; octave < Long.SIZE && chain.count < MOST_LEVELS; octave++) {
      if ((used >> octave & 1) != 0 && Math.scalb(highest, -octave) >= Math.max(lowest, weakest)) {
        chain.offer(Math.scalb(highest, -octave));
      }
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

  private static double mean(double[] powers, int from, int size) {
    double sum = 0;
    for (int t = from; t < from + SHORTEST_RUN; t++) {
      sum += powers[Math.min(t, size - 1)];
    }
    return sum / SHORTEST_RUN;
  }

  /** The least power that the run's levels can tell from zero. */
  double weakest() {
    return weakest;
  }
}
