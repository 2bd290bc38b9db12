package org.pilotfree.estimation.likelihood;

import org.pilotfree.channel.ChannelState;

/**
 * p(y | x) and the channel given the symbols x, by a Gaussian linear fit. {@link MixtureFit} makes
 * it for any basis, and {@link BlockFit} is its shortcut for one gain a block. The methods are
 * those of {@link org.pilotfree.estimation.ChannelInference}.
 */
public interface WordLikelihood {
  void load(Frame frame);

  double logLikelihood(double[] symbols);

  void estimate(double[] symbols, ChannelState out);

  default void probeNear(double[] symbols, ChannelState out) {
    estimate(symbols, out);
  }
}
