package org.pilotfree.estimation.baseline;

import org.jspecify.annotations.Nullable;
import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.channel.Modulation;
import org.pilotfree.channel.points.Alphabet;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.model.LinearInference;
import org.pilotfree.estimation.prior.GainPrior;
import org.pilotfree.estimation.search.FrameEstimate;
import org.pilotfree.estimation.search.ReceptionStrategy;
import org.pilotfree.estimation.search.SymbolMapping;

/**
 * Estimates the channel from pilots, and decodes as though the estimate were right, but for any
 * variance that the model adds to N0. It may then estimate again from the pilots and the decoded
 * word together, and decode a second time.
 */
public final class PilotSearch implements ReceptionStrategy {
  private final SymbolMapping mapping;
  private final ChannelInference inference;
  private final CoherentDecoder decoder;
  private final @Nullable Interpolation interpolation;
  private final boolean refined;
  private final double[] symbols;

  /** Any interpolation takes the place of the model's response. */
  public PilotSearch(
      SymbolMapping mapping,
      ChannelInference inference,
      CoherentDecoder decoder,
      @Nullable Interpolation interpolation,
      boolean refined) {
    this.interpolation = interpolation;
    this.mapping = mapping;
    this.inference = inference;
    this.refined = refined;
    this.decoder = decoder;
    symbols = new double[2 * mapping.symbols];
  }

  /**
   * The model that gives least squares for each block, and searches the offsets that another does.
   * Where the gain varies, interpolation follows those.
   */
  public static ChannelModel leastSquares(ChannelModel like) {
    return new LeastSquares(like.isSelective() ? 0 : like.maxOffset());
  }

  private record LeastSquares(double maxOffset) implements ChannelModel {
    @Override
    public ChannelInference bind(Constellation constellation, Blocks blocks, int symbols) {
      return bind((Modulation) constellation, blocks, symbols, 1);
    }

    @Override
    public ChannelInference bind(Modulation modulation, Blocks blocks, int symbols, int antennas) {
      return LinearInference.flat(
          Alphabet.of(modulation),
          blocks.boundaries(symbols),
          antennas,
          GainPrior.flat(),
          maxOffset);
    }
  }

  @Override
  public int maxLists() {
    return (refined ? 2 : 1) * decoder.maxLists();
  }

  @Override
  public void receive(double[] samples, double noisePower, FrameEstimate out) {
    int pilots = (mapping.symbols - mapping.dataPositions.length) * out.channel.antennas();
    if (Double.isNaN(noisePower) && pilots < 2 * out.channel.blocks()) {
      throw new IllegalArgumentException(
          "An unknown noise power needs at least 2 pilots in each block; add pilots, or give the power");
    }
    inference.load(samples, noisePower);
    out.clearCounts();
    inference.estimate(mapping.pilots, out.channel);
    if (interpolation != null) {
      interpolation.refine(samples, Double.isNaN(noisePower), out.channel);
    }
    decoder.decode(samples, out.channel, out.channel.noisePower(), out);
    if (refined) {
      decoder.modulate(symbols);
      inference.probeNear(symbols, out.channel);
      decoder.decode(samples, out.channel, out.channel.noisePower(), out);
    }
  }
}
