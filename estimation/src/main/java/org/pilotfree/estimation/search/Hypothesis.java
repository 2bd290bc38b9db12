package org.pilotfree.estimation.search;

import org.pilotfree.estimation.numerics.Samples;

/**
 * A mode of the channel as a subtree of the search, and what the lists have shown of it so far.
 *
 * <p>A cell that has had a list counts with that list's unvisited mass. Any other cell counts
 * mostly as those do, and for the rest as chance has it: 2^−(N−K).
 */
final class Hypothesis {
  /**
   * The weight of what the lists showed, against chance, for a cell that has had none. It is fitted
   * to the calibration.
   */
  private static final double TRUST = 0.8;

  private static final double LOG_TRUST = Math.log(TRUST);
  private static final double LOG_DOUBT = Math.log(1 - TRUST);
  private static final double LOG_SHARED_TRUST = Math.log((1 + TRUST) / 2);
  private static final double LOG_SHARED_DOUBT = Math.log((1 - TRUST) / 2);

  int mode;

  /** Whether this is the mode with its sign changed. */
  boolean negated;

  double logWeight;

  /** The log of the weight times the mass of the codewords not found under it. */
  double logUnvisited;

  /** The log of the part of that which one more list would settle. */
  double logPriority;

  /** The mean sign of the gain, from −1 to 1, where a list covers both signs. */
  double lean;

  boolean tried;

  /** The cells that have had a list of their own. */
  int cells;

  private final double[] logSeen = new double[OpenCells.PER_HYPOTHESIS];
  private double logElsewhere;
  private double logByChance;
  private double covered;
  private double logInCovered;

  void reset(int newMode, boolean isNegated, double weight, double logChance) {
    mode = newMode;
    negated = isNegated;
    logWeight = weight;
    logByChance = weight + logChance;
    logUnvisited = logByChance;
    logPriority = logByChance;
    logElsewhere = logByChance;
    lean = 0;
    tried = false;
    cells = 0;
    covered = 0;
    logInCovered = Double.NEGATIVE_INFINITY;
  }

  /** The log unvisited mass, were the whole mode like one of its first cells. */
  double logUnvisitedAt(int cell) {
    return cell < cells ? logSeen[cell] : logElsewhere;
  }

  /** A shared list ran at the first cell, which is taken to be half the mode. */
  void sharedList(double log) {
    tried = true;
    logUnvisited = mix(log, LOG_SHARED_TRUST, LOG_SHARED_DOUBT);
    logPriority = logUnvisited;
    logElsewhere = logUnvisited;
  }

  void ownList(double log, double share, double nextShare) {
    tried = true;
    if (cells < logSeen.length) {
      logSeen[cells] = log;
    }
    cells++;
    covered += share;
    logInCovered = Samples.logSum(logInCovered, log + Math.log(share));
    logElsewhere = mix(logInCovered - Math.log(covered), LOG_TRUST, LOG_DOUBT);
    logUnvisited = Samples.logSum(logInCovered, logElsewhere + Math.log(Math.max(0, 1 - covered)));
    logPriority = logElsewhere + Math.log(nextShare);
  }

  private double mix(double log, double logTrust, double logDoubt) {
    return Samples.logSum(log + logTrust, logByChance + logDoubt);
  }
}
