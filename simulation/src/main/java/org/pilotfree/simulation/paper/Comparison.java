package org.pilotfree.simulation.paper;

import org.pilotfree.simulation.run.Interval;

/** A published point beside ours. */
public record Comparison(Published paper, Interval ours, Agreement agreement) {
  /** A point is judged if we saw, or by the paper should have seen, this many errors. */
  static final int ENOUGH_ERRORS = 20;

  /** Among some 400 points, chance alone passes this many deviations once in five runs. */
  private static final double DEVIATIONS = 3.5;

  /** How the two compare. */
  public enum Agreement {
    AGREES,
    DIFFERS,
    TOO_FEW_ERRORS,
    /** Ours is another random sample, so the two are not compared. */
    OWN_SAMPLE
  }

  /**
   * Compares rates in logs, with the sampling error of both.
   *
   * @param trials our independent trials, so that the rate times this is our errors
   * @param paperErrors the errors that the paper's point is taken to rest on
   * @param least the paper's rate, or the low end of an allowance around it
   * @param most likewise, the high end
   */
  static Comparison of(
      Published paper,
      Interval ours,
      double trials,
      double paperErrors,
      double least,
      double most) {
    double errors = ours.value() * trials;
    if (!(Math.max(errors, least * trials) >= ENOUGH_ERRORS)) {
      return new Comparison(paper, ours, Agreement.TOO_FEW_ERRORS);
    }
    double rate = Math.max(ours.value(), 0.5 / trials);
    // A rate near 1 still has the doubt of about one trial.
    double variance =
        (1 - rate + 1 / trials) / (rate * trials) + (1 - paper.y() + 1 / paperErrors) / paperErrors;
    double beyond = Math.max(Math.log(least / rate), Math.log(rate / most));
    return new Comparison(
        paper,
        ours,
        beyond <= DEVIATIONS * Math.sqrt(variance) ? Agreement.AGREES : Agreement.DIFFERS);
  }
}
