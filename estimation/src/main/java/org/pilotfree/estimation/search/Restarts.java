package org.pilotfree.estimation.search;

import org.pilotfree.estimation.ChannelInference;

/** Says when the search asks the model to look for channels that it has missed. */
final class Restarts {
  /**
   * A word explains the frame if the mass that is not found is no more than this log of its own.
   */
  private static final double LOG_EXPLAINED = -3;

  private final ChannelInference inference;
  private final Posterior posterior;
  private final ListRunner runner;

  Restarts(ChannelInference inference, Posterior posterior, ListRunner runner) {
    this.inference = inference;
    this.posterior = posterior;
    this.runner = runner;
  }

  /** The lists that one start's modes get before the next start, out of an allowance. */
  int listsBetween(int allowance) {
    return Math.max(2, allowance / 10);
  }

  /** Asks for more modes, unless a word explains the frame. Returns whether the model looked. */
  boolean addModes(double[] samples) {
    if (posterior.logOddsAgainst() < LOG_EXPLAINED || runner.isHopeless(samples)) {
      return false;
    }
    int modes = inference.surveyAgain();
    if (modes > 0) {
      posterior.addHypotheses(modes);
    }
    return modes > 0;
  }
}
