package org.pilotfree.estimation;

import java.util.List;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.Modulation;
import org.pilotfree.channel.Multipath;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.acquisition.SingleTapAcquisition;
import org.pilotfree.estimation.model.LinearInference;
import org.pilotfree.estimation.prior.DelayMixture;
import org.pilotfree.estimation.prior.LinearPrior;

/**
 * Unknown taps on any scale. Each OFDM symbol (each block) has an unknown phase, unless the taps
 * have a Doppler shift. Immutable.
 */
public final class MultipathPrior implements ChannelModel {
  private final Multipath layout;
  private final double maxOffset;

  /**
   * A prior over the taps of the given channel; it learns from each frame how far they spread.
   *
   * @param layout the symbols' subcarriers, and the taps to fit
   */
  public MultipathPrior(Multipath layout) {
    this(layout, 0);
  }

  private MultipathPrior(Multipath layout, double maxOffset) {
    this.layout = layout;
    this.maxOffset = maxOffset;
  }

  /**
   * Adds a carrier offset, uniform within ± the given cycles a symbol, or on subcarriers a block.
   *
   * @param cycles the largest offset either way, from 0 to 0.1
   * @since 0.3.0
   */
  public MultipathPrior withMaxOffset(double cycles) {
    return new MultipathPrior(layout, ChannelPrior.checkedOffset(cycles));
  }

  @Override
  public double maxOffset() {
    return maxOffset;
  }

  @Override
  public boolean isSelective() {
    return true;
  }

  @Override
  public boolean hasIndependentBlocks() {
    return layout.covariance().hasBlockPhases();
  }

  @Override
  public ChannelInference bind(Constellation constellation, Blocks blocks, int symbols) {
    return bind(constellation, blocks, symbols, 1);
  }

  @Override
  public ChannelInference bind(
      Constellation constellation, Blocks blocks, int symbols, int antennas) {
    return bind((Modulation) constellation, blocks, symbols, antennas);
  }

  @Override
  public ChannelInference bind(Modulation modulation, Blocks blocks, int symbols, int antennas) {
    DelayMixture delays = new DelayMixture(layout, symbols);
    return LinearInference.of(
        Alphabet.of(modulation),
        antennas,
        LinearPrior.ofPaths(
            delays.factors, delays.weights, fading(), blocks.boundaries(symbols), maxOffset),
        setup ->
            setup.hasPilots()
                ? List.of()
                : List.of(
                    new SingleTapAcquisition(setup, layout.steering(symbols), delays.tapPowers)));
  }

  CorrelatedFading fading() {
    return layout.covariance();
  }
}
