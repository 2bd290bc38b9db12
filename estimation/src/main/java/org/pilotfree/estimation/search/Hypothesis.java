package org.pilotfree.estimation.search;

import org.pilotfree.estimation.numerics.Samples;

/**
 * A mode of the channel as a subtree of the search, and what the lists have shown of it so far.
 *
 * <p>A cell that has had a list counts with that list's unvisited mass. Any other cell is like
 * those with the probability that their share of the mode gives, and otherwise as chance has it:
 * 2^−(N−K).
 */
final class Hypothesis implements Comparable<Hypothesis> {
  int mode;

  /** Whether this is the mode with its sign changed. */
  boolean negated;

  double logWeight;

  /** The log of the weight times the mass of the codewords not found under it. */
  double logUnvisited;

  /** The log of the part of that which one more list would settle. */
  double logPriority;

  /** The mean sign of the gain, from −1 to 1, where a list covers both signs. */
  double meanSign;

  /** The cells that have had a list of their own. */
  int cells;

  private final int number;
  private final double[] logSeen = new double[OpenCells.PER_HYPOTHESIS];
  private double logElsewhere;
  private double logByChance;
  private double covered;
  private double logInCovered;

  Hypothesis(int number) {
    this.number = number;
  }

  /** The more promising comes first, and of two equal ones the earlier. */
  @Override
  public int compareTo(Hypothesis other) {
    return logPriority == other.logPriority
        ? number - other.number
        : logPriority > other.logPriority ? -1 : 1;
  }

  void reset(int newMode, boolean isNegated, double weight, double logChance) {
    mode = newMode;
    negated = isNegated;
    logWeight = weight;
    logByChance = weight + logChance;
    logUnvisited = logByChance;
    logPriority = logByChance;
    logElsewhere = logByChance;
    meanSign = 0;
    cells = 0;
    covered = 0;
    logInCovered = Double.NEGATIVE_INFINITY;
  }

  /** The log unvisited mass, were the whole mode like one of its first cells. */
  double logUnvisitedAt(int cell) {
    return cell < cells ? logSeen[cell] : logElsewhere;
  }

  /** A shared list ran at the first cell, which has so much of the mode. */
  void sharedList(double log, double share) {
    logUnvisited = mix(log, share + (1 - share) * share);
    logPriority = logUnvisited;
    logElsewhere = logUnvisited;
  }

  void ownList(double log, double share, double nextShare) {
    if (cells < logSeen.length) {
      logSeen[cells] = log;
    }
    cells++;
    covered += share;
    logInCovered = Samples.logSum(logInCovered, log + Math.log(share));
    logElsewhere = mix(logInCovered - Math.log(covered), Math.min(1, covered));
    logUnvisited = Samples.logSum(logInCovered, logElsewhere + Math.log(Math.max(0, 1 - covered)));
    logPriority = logElsewhere + Math.log(nextShare);
  }

  private double mix(double log, double alike) {
    return Samples.logSum(log + Math.log(alike), logByChance + Math.log(Math.max(0, 1 - alike)));
  }
}
