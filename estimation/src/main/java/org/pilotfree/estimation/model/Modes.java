package org.pilotfree.estimation.model;

import org.pilotfree.estimation.ChannelInference;

/** What the models that wrap another ask of its survey. */
public final class Modes {
  private Modes() {}

  /** The first of a survey's so many modes that has the greatest mass. */
  public static int heaviest(ChannelInference model, int modes) {
    int top = 0;
    for (int mode = 1; mode < modes; mode++) {
      top = model.logMass(mode) > model.logMass(top) ? mode : top;
    }
    return top;
  }
}
