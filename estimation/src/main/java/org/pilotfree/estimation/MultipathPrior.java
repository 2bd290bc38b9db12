package org.pilotfree.estimation;

import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Multipath;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.model.MultipathInference;

/** Unknown taps on any scale, and an unknown phase for each OFDM symbol (each block). Immutable. */
public final class MultipathPrior implements ChannelModel {
  private final Multipath layout;

  /**
   * A prior over the taps of the given channel; it learns from each frame how far they spread.
   *
   * @param layout the symbols' subcarriers, and the taps to fit
   */
  public MultipathPrior(Multipath layout) {
    this.layout = layout;
  }

  @Override
  public ChannelInference bind(Constellation constellation, Blocks blocks, int symbols) {
    return new MultipathInference(Alphabet.of(constellation), blocks.boundaries(symbols), layout);
  }

  @Override
  public boolean isSelective() {
    return true;
  }
}
