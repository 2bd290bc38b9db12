package org.pilotfree.channel;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws the channel of a frame, for simulation. Implementations hold no state, so threads may share
 * them.
 *
 * @see Fadings
 */
@FunctionalInterface
public interface Fading {
  /**
   * Sets the response, the blocks' gains and the offset.
   *
   * @param frame the frame's number from 0, for channels that are replayed
   * @param random the generator that is drawn from
   * @param out receives the channel
   */
  void draw(long frame, UniformRandomProvider random, ChannelState out);

  /**
   * Whether the symbols lie on subcarriers, so that each block is an OFDM symbol. Time is then the
   * block's index, and a Doppler shift or carrier offset is in cycles a block.
   *
   * @since 0.3.0
   */
  default boolean isOnSubcarriers() {
    return false;
  }
}
