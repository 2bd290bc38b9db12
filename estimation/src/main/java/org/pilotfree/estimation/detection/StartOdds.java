package org.pilotfree.estimation.detection;

import org.pilotfree.coding.soft.QuickMath;
import org.pilotfree.estimation.frontend.SymbolStream;

/**
 * Gives each start its log odds from the stream's power alone: a burst of Gaussian symbols there,
 * against the {@link Background}, or else its {@link Edges}. Its arrays are indexed from the first
 * start that was weighed.
 */
final class StartOdds {
  private static final int OVERLAP = EnergyDetector.OVERLAP;

  /** The log odds of a start are at most this far under its neighbours'. */
  private static final double STEEPEST = 3;

  /** The log of how much likelier a start is at either end of a stream, where no edge can show. */
  private static final double LOG_AT_END = 5;

  /** The mean power of each start's window. */
  final double[] windows;

  /** The log prior of each start, with the likelihood of all that lies outside its window. */
  final double[] logOutside;

  final double[] logOdds;

  /** Where the stream ends, once that is known. */
  long end;

  private final SymbolStream stream;
  private final NoiseFloor floor;
  private final Background background;
  private final Edges edges;
  private final int symbols;
  private final int antennas;
  private final int span;
  private final int guard;

  /** For each distance, the share of a symbol period's power that can reach so far. */
  private final double[] tails;

  private final boolean[] skirts;
  private final boolean[] uneven;
  private final double[] powers;
  private final double[] likely = new double[4];

  /** The guard is the symbols before the first start that are looked at too. */
  StartOdds(BurstShape shape, SymbolStream stream, NoiseFloor floor, int guard, int longest) {
    this.stream = stream;
    this.floor = floor;
    this.guard = guard;
    symbols = shape.symbols();
    antennas = shape.antennas();
    span = shape.pulse().span();
    edges = new Edges(shape, longest);
    uneven = new boolean[longest];
    background = new Background(antennas, longest);
    tails = new double[span - 2];
    for (int k = 1; k < tails.length; k++) {
      // The envelope of a raised cosine, with room for several symbols to add up.
      double taper = Math.pow(shape.pulse().rolloff() * (2 * k - 1), 2) - 1;
      tails[k] = Math.min(0.2, 3 / Math.pow(Math.PI * (k - 0.5) * Math.max(1, taper), 2));
    }
    skirts = new boolean[longest];
    powers = new double[longest];
    windows = new double[longest];
    logOutside = new double[longest];
    logOdds = new double[longest];
  }

  /**
   * Weighs so many starts from the next one on, by the stream up to a time, and returns the steps.
   */
  int weigh(long next, int count, long to) {
    long from = Math.max(-OVERLAP, next - guard);
    int size = (int) (to - from);
    for (int t = 0; t < size; t++) {
      powers[t] = stream.power(Math.max(0, Math.min(end - 1, from + t)));
    }
    for (int t = 0; t < size; t++) {
      skirts[t] = isSkirt(t, size);
    }
    int lead = (int) (next - from);
    double sum = 0;
    double strongest = 0;
    for (int s = 0; s < count; s++) {
      double leaving = s == 0 ? 0 : powers[lead + s - 1];
      if (s == 0 || leaving > sum / 2) {
        // What is left would be mostly rounding.
        sum = 0;
        for (int t = lead + s; t < lead + s + symbols; t++) {
          sum += powers[t];
        }
      } else {
        sum += powers[lead + s + symbols - 1] - leaving;
      }
      windows[s] = Math.max(sum / symbols, Double.MIN_NORMAL);
      strongest = Math.max(strongest, windows[s]);
    }
    likely[0] = floor.power();
    likely[1] = strongest;
    likely[2] = stream.power(from, from + guard);
    likely[3] = stream.power(to - guard, to);
    background.fit(powers, skirts, size, likely, windows[0], floor.isSteady());

    for (int s = 0; s < count; s++) {

      double power = Math.max(windows[s], background.weakest());
      logOutside[s] =
          logPrior(next + s) + background.logOutside(lead + s, lead + s + symbols, power);
      logOdds[s] = logOutside[s] - symbols * antennas * (QuickMath.log(power) + windows[s] / power);
    }
    soften(count);
    edges.weigh(background.chain, size, lead, count);
    for (int s = 0; s < count; s++) {
      uneven[s] = edges.logOdds(s) > logOdds[s];
      logOutside[s] += uneven[s] ? edges.logOdds(s) - logOdds[s] : 0;
      logOdds[s] = Math.max(logOdds[s], edges.logOdds(s));
    }
    return size * background.chain.count;
  }

  /** Whether a start's edges give it its odds, rather than a steady power. */
  boolean isUneven(int start) {
    return uneven[start];
  }

  /** A burst's edge lies within a symbol period, so it may seem to belong to the next start. */
  private void soften(int count) {
    double before = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < count; s++) {
      double own = logOdds[s];
      logOdds[s] = Math.max(own, Math.max(before, logOdds[Math.min(count - 1, s + 1)]) - STEEPEST);
      logOutside[s] += logOdds[s] - own;
      before = own;
    }
  }

  private double logPrior(long start) {
    double log = start <= span + OVERLAP ? LOG_AT_END : 0;
    log += start + symbols >= end - span - OVERLAP ? LOG_AT_END : 0;
    return Background.LOG_EVENT + log;
  }

  /** Whether the power at a time may have come from a far stronger neighbour. */
  private boolean isSkirt(int t, int size) {
    for (int k = 1; k < tails.length; k++) {
      double early = powers[Math.max(0, t - k)];
      double late = powers[Math.min(size - 1, t + k)];
      if (powers[t] < tails[k] * (early > late ? early : late)) {
        return true;
      }
    }
    return false;
  }
}
