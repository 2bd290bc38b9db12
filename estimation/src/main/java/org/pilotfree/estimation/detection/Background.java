package org.pilotfree.estimation.detection;

import java.util.Arrays;
import org.pilotfree.coding.soft.QuickMath;

/**
 * The stream with no burst in it: Gaussian noise whose power keeps to one level, and seldom steps
 * to another. That covers silence, a step in the floor and other people's signals. A forward and a
 * backward pass give the likelihood of all that lies before and after any window.
 */
final class Background {
  /** The log prior, in each symbol period, of a step to any one level, and of a burst's start. */
  static final double LOG_EVENT = -17;

  private static final double STEP = Math.exp(LOG_EVENT);

  /** The prior of a level beside a burst, if it is no stronger than the burst, and if it is. */
  private static final double BESIDE = 0.5;

  private static final double STRONGER = 1e-4;

  /** A level is stronger than a burst from this multiple of its power on. */
  private static final double MARGIN = 1.4;

  /** The chance that a symbol in a skirt has more power than its level, by any amount. */
  private static final double LEAK = 0.5;

  /** Levels are a factor of two apart, down to this many below the strongest. */
  private static final int OCTAVES = 20;

  private static final int MOST_LEVELS = OCTAVES + 6;

  /** The weakest level is the least mean over this many symbols. */
  private static final int SHORTEST_RUN = 4;

  private final int antennas;
  private final double[] levels = new double[MOST_LEVELS];
  private final double[] logLevels = new double[MOST_LEVELS];
  private final double[] inverses = new double[MOST_LEVELS];
  private final double[] emissions;
  private final double[] forward;
  private final double[] backward;
  private final double[] logBefore;
  private final double[] logAfter;
  private final double[] logTops;
  private int count;
  private int length;
  private double weakest;

  Background(int antennas, int longest) {
    this.antennas = antennas;
    emissions = new double[longest * MOST_LEVELS];
    forward = new double[(longest + 1) * MOST_LEVELS];
    backward = new double[forward.length];
    logBefore = new double[longest + 1];
    logAfter = new double[longest + 1];
    logTops = new double[longest];
  }

  /**
   * Fits a run of symbol powers.
   *
   * @param skirts which of them may hold the tails of a stronger signal's pulses
   * @param likely levels to offer besides the regular ones, the noise floor first; 0 for none
   * @param fromFloor whether the run starts at the floor, or at any level
   */
  void fit(double[] powers, boolean[] skirts, int size, double[] likely, boolean fromFloor) {
    length = size;
    chooseLevels(powers, likely);
    for (int t = 0; t < length; t++) {
      double top = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < count; k++) {
        double log = -antennas * (logLevels[k] + powers[t] * inverses[k]);
        emissions[t * count + k] = log;
        top = log > top ? log : top;
      }
      for (int i = t * count; i < (t + 1) * count; i++) {
        emissions[i] = emissions[i] - top > -60 ? QuickMath.exp(emissions[i] - top) : 0;
      }
      for (int k = 0; skirts[t] && k < count; k++) {
        if (levels[k] < powers[t]) {
          emissions[t * count + k] = Math.max(LEAK, emissions[t * count + k]);
        }
      }
      logTops[t] = top;
    }
    Arrays.fill(forward, 0, count, fromFloor ? STEP : 1.0 / count);
    forward[0] += fromFloor ? 1 : 0;
    logBefore[0] = 0;
    for (int t = 0; t < length; t++) {
      logBefore[t + 1] = logBefore[t] + pass(forward, t, t, t + 1);
    }
    Arrays.fill(backward, length * count, (length + 1) * count, 1.0 / count);
    logAfter[length] = 0;
    for (int t = length - 1; t >= 0; t--) {
      logAfter[t] = logAfter[t + 1] + pass(backward, t, t + 1, t);
    }
  }

  /**
   * The log likelihood of all outside a window, given a burst of some power in it, over that of the
   * whole run with no burst.
   */
  double logOutside(int from, int to, double power) {
    double before = 0;
    double after = 0;
    for (int k = 0; k < count; k++) {
      double prior = levels[k] > MARGIN * power ? STRONGER : BESIDE;
      before += prior * forward[from * count + k];
      after += prior * backward[to * count + k];
    }
    return logBefore[from] + logAfter[to] + QuickMath.log(before * after) - logBefore[length];
  }

  /** The least power that the run's levels can tell from zero. */
  double weakest() {
    return weakest;
  }

  /** Carries the levels' probabilities over one symbol, and returns its log likelihood. */
  private double pass(double[] states, int symbol, int from, int to) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      double mass = (states[from * count + k] + STEP) * emissions[symbol * count + k];
      states[to * count + k] = mass;
      sum += mass;
    }
    double scale = 1 / sum;
    for (int i = to * count; i < (to + 1) * count; i++) {
      states[i] *= scale;
    }
    return QuickMath.log(sum) + logTops[symbol];
  }

  private void chooseLevels(double[] powers, double[] likely) {
    double highest = 1e-200;
    double lowest = Double.POSITIVE_INFINITY;
    for (int from = 0; from < length; from += SHORTEST_RUN) {
      double sum = 0;
      for (int t = from; t < from + SHORTEST_RUN; t++) {
        sum += powers[Math.min(t, length - 1)] / SHORTEST_RUN;
      }
      highest = Math.max(highest, sum);
      lowest = Math.min(lowest, sum);
    }
    weakest = Math.scalb(highest, -OCTAVES);
    lowest = Math.max(lowest, weakest);
    count = 0;
    for (double level : likely) {
      offer(level > 0 ? Math.max(level, weakest) : lowest);
    }
    for (double level = highest; level >= lowest; level /= 2) {
      offer(level);
    }
  }

  private void offer(double level) {
    levels[count] = level;
    logLevels[count] = Math.log(level);
    inverses[count++] = 1 / level;
  }
}
