package org.pilotfree.estimation;

import java.util.List;

/**
 * An estimator of your own, as a function from a frame's samples to the channels that it may have
 * met. The receiver takes them for equally likely, and the code chooses among them. Its error
 * probability holds only as far as one of them is the true channel.
 *
 * @since 0.3.0
 */
@FunctionalInterface
public interface ChannelHypotheses {
  /**
   * Proposes 1 to 4096 channels. Each is I and Q of every block's gain, or of the gain at every
   * symbol, one antenna after another. List each phase rotation that you cannot rule out.
   *
   * @param samples I and Q of each sample, one antenna after another; leave them as they are
   * @param noisePower N0 as the receiver was given it, or else its own estimate
   */
  List<double[]> propose(double[] samples, double noisePower);
}
