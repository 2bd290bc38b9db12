package org.pilotfree.estimation;

import java.util.List;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.Modulation;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.model.LinearInference;
import org.pilotfree.estimation.prior.LinearPrior;

/**
 * Fading with a known covariance, on any scale: Doppler, a delay profile or your own. Immutable.
 *
 * <pre>{@code
 * builder.channel(new CorrelatedPrior(CorrelatedFading.jakes(0.003, format.symbols())));
 * }</pre>
 *
 * @since 0.2.0
 */
public final class CorrelatedPrior implements ChannelModel {
  private final CorrelatedFading fading;
  private final double maxOffset;

  /**
   * The covariance must be for the frame's symbols, any pilots included.
   *
   * @param fading the covariance between the symbols' gains
   */
  public CorrelatedPrior(CorrelatedFading fading) {
    this(fading, 0);
  }

  private CorrelatedPrior(CorrelatedFading fading, double maxOffset) {
    this.fading = fading;
    this.maxOffset = maxOffset;
  }

  /**
   * Adds a carrier offset, uniform within ± the given cycles a symbol, or on subcarriers a block.
   *
   * @param cycles the largest offset either way, from 0 to 0.1
   * @since 0.3.0
   */
  public CorrelatedPrior withMaxOffset(double cycles) {
    return new CorrelatedPrior(fading, ChannelPrior.checkedOffset(cycles));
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
    return fading.hasBlockPhases();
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
    LinearPrior prior = linear(fading, blocks.boundaries(symbols), maxOffset);
    return LinearInference.of(Alphabet.of(modulation), antennas, prior, setup -> List.of());
  }

  CorrelatedFading fading() {
    return fading;
  }

  static LinearPrior linear(CorrelatedFading fading, int[] boundaries, double maxOffset) {
    double[] factor = fading.factor(boundaries[boundaries.length - 1]);
    return LinearPrior.ofPaths(List.of(factor), new double[] {1}, fading, boundaries, maxOffset);
  }
}
