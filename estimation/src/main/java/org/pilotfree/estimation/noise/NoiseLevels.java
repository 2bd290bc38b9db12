package org.pilotfree.estimation.noise;

import java.util.Arrays;
import org.pilotfree.coding.soft.QuickMath;

/**
 * Gaussian noise whose power keeps to one level, and seldom steps to another: a hidden Markov
 * chain. A forward and a backward pass give the likelihood of all that lies before and after any
 * time, and each symbol period's own noise power.
 */
public final class NoiseLevels {
  /** The chance that a symbol in a skirt has more power than its level, by any amount. */
  private static final double LEAK = 0.5;

  /** The levels that are in use. */
  public int count;

  public final double[] levels;

  private final int antennas;
  private final double step;
  private final double[] logLevels;
  private final double[] inverses;
  private final double[] emissions;
  private final double[] forward;
  private final double[] backward;
  private final double[] logBefore;
  private final double[] logAfter;
  private final double[] logTops;
  private int length;

  /** The log step is the prior, in each symbol period, of a step to any one level. */
  public NoiseLevels(int antennas, int longest, int mostLevels, double logStep) {
    this.antennas = antennas;
    step = Math.exp(logStep);
    levels = new double[mostLevels];
    logLevels = new double[mostLevels];
    inverses = new double[mostLevels];
    emissions = new double[longest * mostLevels];
    forward = new double[(longest + 1) * mostLevels];
    backward = new double[forward.length];
    logBefore = new double[longest + 1];
    logAfter = new double[longest + 1];
    logTops = new double[longest];
  }

  /** Adds a level to the {@link #count} that there are. */
  public void offer(double level) {
    levels[count] = level;
    logLevels[count] = QuickMath.log(level);
    inverses[count++] = 1 / level;
  }

  /**
   * Fits a run of powers, each a mean over the antennas, and returns its log likelihood.
   *
   * @param skirts which of them may hold the tails of a stronger signal's pulses; it may be empty
   * @param fromFirst whether the run starts at the first level, or at any
   */
  public double fit(double[] powers, boolean[] skirts, int size, boolean fromFirst) {
    length = size;
    for (int t = 0; t < length; t++) {
      emit(t, powers[t], t < skirts.length && skirts[t]);
    }
    Arrays.fill(forward, 0, count, fromFirst ? step : 1.0 / count);
    forward[0] += fromFirst ? 1 : 0;
    logBefore[0] = 0;
    for (int t = 0; t < length; t++) {
      logBefore[t + 1] = logBefore[t] + pass(forward, t, t, t + 1);
    }
    Arrays.fill(backward, length * count, (length + 1) * count, 1.0 / count);
    logAfter[length] = 0;
    for (int t = length - 1; t >= 0; t--) {
      logAfter[t] = logAfter[t + 1] + pass(backward, t, t + 1, t);
    }
    return logBefore[length];
  }

  /** The log likelihood of what lies before one time and from another on, over that of all. */
  public double logApart(int from, int to) {
    return logBefore[from] + logAfter[to] - logBefore[length];
  }

  /** The probability, by the earlier symbols alone, that the level before a time is above one. */
  public double aboveBefore(int time, double level) {
    return above(forward, time, level);
  }

  /** The same for the level at a time, by the symbols from there on. */
  public double aboveAfter(int time, double level) {
    return above(backward, time, level);
  }

  /** Whether the later symbols have the higher level. */
  public boolean risesAt(int time) {
    double rise = 0;
    for (int k = 0; k < count; k++) {
      rise += logLevels[k] * (backward[time * count + k] - forward[time * count + k]);
    }
    return rise > 0;
  }

  /** The posterior mean of one over the level at a time. */
  public double precision(int time) {
    double sum = 0;
    double total = 0;
    for (int k = 0, at = (time + 1) * count; k < count; k++, at++) {
      double mass = forward[at] * (backward[at] + step);
      sum += mass * inverses[k];
      total += mass;
    }
    return sum / total;
  }

  private double above(double[] states, int time, double level) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += levels[k] > level ? states[time * count + k] : 0;
    }
    return sum;
  }

  private void emit(int t, double power, boolean skirt) {
    double top = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      double log = -antennas * (logLevels[k] + power * inverses[k]);
      emissions[t * count + k] = log;
      top = log > top ? log : top;
    }
    for (int i = t * count; i < (t + 1) * count; i++) {
      emissions[i] = emissions[i] - top > -60 ? QuickMath.exp(emissions[i] - top) : 0;
    }
    for (int k = 0; skirt && k < count; k++) {
      if (levels[k] < power) {
        emissions[t * count + k] = Math.max(LEAK, emissions[t * count + k]);
      }
    }
    logTops[t] = top;
  }

  /** Carries the levels' probabilities over one symbol, and returns its log likelihood. */
  private double pass(double[] states, int symbol, int from, int to) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      double mass = (states[from * count + k] + step) * emissions[symbol * count + k];
      states[to * count + k] = mass;
      sum += mass;
    }
    double scale = 1 / sum;
    for (int i = to * count; i < (to + 1) * count; i++) {
      states[i] *= scale;
    }
    return QuickMath.log(sum) + logTops[symbol];
  }
}
