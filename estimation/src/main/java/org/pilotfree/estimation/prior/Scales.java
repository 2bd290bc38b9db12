package org.pilotfree.estimation.prior;

/**
 * The prior of a channel's mean power, as multiples of the frame's received power. A frame in a
 * fade is weak, yet varies as much as a strong one; so larger multiples have a share too.
 */
public final class Scales {
  public static final double[] MULTIPLES = {1, 4, 16, 64};
  public static final double[] LOG_WEIGHTS = {
    Math.log(0.4), Math.log(0.3), Math.log(0.2), Math.log(0.1)
  };

  /**
   * The filter runs at about one multiple: this over the channel's unknowns, since with few of them
   * the frame's power says little of the mean. It takes doubtful symbols for known, so under too
   * narrow a prior it cannot follow a steep fade.
   */
  public static final double FILTERED = 20;

  /** A few survivors cannot hold all that so wide a prior allows. */
  public static final double SCOUTED = 5;

  /** A fit leaves out the columns that could not matter at this multiple. */
  public static final double WIDEST = 256;

  private Scales() {}
}
