package org.pilotfree.estimation.varying;

/**
 * The prior of a channel's mean power, as multiples of the frame's received power. A frame in a
 * fade is weak, yet varies as much as a strong one; so larger multiples have a share too.
 */
final class Scales {
  static final double[] MULTIPLES = {1, 4, 16};
  static final double[] LOG_WEIGHTS = {Math.log(0.6), Math.log(0.3), Math.log(0.1)};

  /** The filter runs at about this multiple alone. */
  static final double SURVEYED = 4;

  private Scales() {}
}
