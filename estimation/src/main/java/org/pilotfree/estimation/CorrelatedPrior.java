package org.pilotfree.estimation;

import java.util.List;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.CorrelatedFading;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.model.VaryingInference;
import org.pilotfree.estimation.prior.Basis;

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

  /**
   * The covariance must be for the frame's symbols, any pilots included.
   *
   * @param fading the covariance between the symbols' gains
   */
  public CorrelatedPrior(CorrelatedFading fading) {
    this.fading = fading;
  }

  @Override
  public boolean isSelective() {
    return true;
  }

  @Override
  public ChannelInference bind(Constellation constellation, Blocks blocks, int symbols) {
    return new VaryingInference(
        Alphabet.of(constellation),
        List.of(new Basis(fading.factor(symbols), symbols)),
        new double[] {1},
        (fading.hasBlockPhases() ? blocks : Blocks.equal(1)).boundaries(symbols));
  }
}
