package org.pilotfree.estimation;

import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Modulation;

/**
 * What a receiver assumes about the channel. Implement it to add a channel: the search, the decoder
 * and the posterior stay the same. {@link ChannelPrior} has the usual ones.
 */
@FunctionalInterface
public interface ChannelModel {
  /**
   * Creates the working state that one receiver uses for frames of the given shape.
   *
   * @param constellation the modulation
   * @param blocks the runs of symbols that each share a gain
   * @param symbols the complex symbols in a frame, any pilots included
   */
  ChannelInference bind(Constellation constellation, Blocks blocks, int symbols);

  /**
   * The same for several antennas, whose samples then come one antenna after another.
   *
   * @param constellation the modulation
   * @param blocks the runs of symbols that each share a gain
   * @param symbols the complex symbols in a frame, any pilots included
   * @param antennas the receive antennas, from 1 to 8
   * @throws IllegalArgumentException if the model is for one antenna only, as it is by default
   * @since 0.2.0
   */
  default ChannelInference bind(
      Constellation constellation, Blocks blocks, int symbols, int antennas) {
    if (antennas != 1) {
      throw new IllegalArgumentException(
          "This channel is for 1 antenna, and not "
              + antennas
              + "; use flat fading, such as rayleigh or unknown");
    }
    return bind(constellation, blocks, symbols);
  }

  /**
   * The same for any modulation. The receivers call this one.
   *
   * @param modulation a constellation, or a table of points
   * @param blocks the runs of symbols that each share a gain
   * @param symbols the complex symbols in a frame, any pilots included
   * @param antennas the receive antennas, from 1 to 8
   * @throws IllegalArgumentException if the model takes no table, as by default it does not
   * @since 0.3.0
   */
  default ChannelInference bind(Modulation modulation, Blocks blocks, int symbols, int antennas) {
    if (!(modulation instanceof Constellation constellation)) {
      throw new IllegalArgumentException(
          "This channel model takes no table of points; use a Constellation, or give the channel as a CorrelatedPrior");
    }
    return bind(constellation, blocks, symbols, antennas);
  }

  /**
   * Whether each block has a phase of its own, so that the receiver must try their rotations.
   *
   * @since 0.3.0
   */
  default boolean hasIndependentBlocks() {
    return true;
  }

  /**
   * Whether the gain varies within a block, over time or frequency. A frame then gets more list
   * decodings.
   *
   * @since 0.2.0
   */
  default boolean isSelective() {
    return false;
  }

  /**
   * The largest carrier offset that the model searches, in cycles a symbol. With one, a frame gets
   * more list decodings, and the least-squares baseline searches it too.
   *
   * @since 0.2.0
   */
  default double maxOffset() {
    return 0;
  }

  /**
   * Whether each block has one unknown gain, which the argmax baselines can search.
   *
   * @since 0.2.0
   */
  default boolean isBlockFading() {
    return false;
  }

  /**
   * Whether such a gain has the size 1, so that only its phase is unknown.
   *
   * @since 0.2.0
   */
  default boolean isAmplitudeKnown() {
    return false;
  }
}
