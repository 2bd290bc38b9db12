package org.pilotfree.estimation.detection;

/** A run of starts, a symbol apart, at which one burst at most can begin. */
final class Zone {
  /** The time of the first start. */
  long first;

  int starts;

  /** The likeliest start by energy, counted from the first. */
  int peak;

  /** The log prior of each start, with the likelihood of all that lies outside its window. */
  final double[] logOutside;

  /** The mean power of each start's window. */
  final double[] powers;

  /**
   * The log odds, by energy alone, that a burst starts here and the stream is not just background.
   */
  double logOdds;

  /** N0 as the surroundings show it, or 0 if they do not. */
  double noisePower;

  /** N0 as it was tracked, or 0. */
  double floorPower;

  /** What the search multiplies the samples by, so that a burst and its noise have the power 1. */
  double scale;

  /** Those odds, and more if its symbols look like ours: how much work it deserves. */
  double logPromise;

  /** Whether its edges mark it, rather than a steady power. */
  boolean uneven;

  /** The power that taking out carriers may have left in it. */
  double remains;

  /** The time up to which the stream was looked at for it. */
  long horizon;

  /** What the stream is tuned to, in cycles a symbol, and whether the spectrum says otherwise. */
  double frequency;

  boolean secondGuess;

  /** The log odds that random symbols lie here, rather than a burst as the search models it. */
  double logStrayOdds;

  Zone(int symbols) {
    logOutside = new double[symbols];
    powers = new double[symbols];
  }
}
