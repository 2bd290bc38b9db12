package org.pilotfree.estimation.model;

import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.numerics.Samples;

/** What the models that wrap another ask of its acquisition. */
public final class Modes {
  private Modes() {}

  /** The first of an acquisition's so many modes that has the greatest mass. */
  public static int heaviest(ChannelInference model, int modes) {
    int top = 0;
    for (int mode = 1; mode < modes; mode++) {
      top = model.logMass(mode) > model.logMass(top) ? mode : top;
    }
    return top;
  }

  /** The log of their mass together, with both signs counted. */
  public static double logTotal(ChannelInference model, int modes) {
    double log = Double.NEGATIVE_INFINITY;
    for (int mode = 0; mode < modes; mode++) {
      log = Samples.logSum(log, model.logMass(mode));
    }
    return log + (model.isSignUnknown() ? Samples.LOG_2 : 0);
  }
}
