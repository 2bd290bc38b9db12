package org.pilotfree.estimation.search;

import org.pilotfree.channel.Blocks;
import org.pilotfree.channel.Constellation;
import org.pilotfree.estimation.ChannelInference;
import org.pilotfree.estimation.ChannelModel;
import org.pilotfree.estimation.model.BlockInference;
import org.pilotfree.estimation.model.GainPrior;

/**
 * Estimates the channel from pilots, and decodes as though the estimate were right. It may then
 * estimate again from the pilots and the decoded word together, and decode a second time.
 */
public final class PilotSearch implements ReceptionStrategy {
  private final ChannelInference inference;
  private final CoherentDecoder decoder;
  private final boolean refined;
  private final double[] pilots;
  private final int[] dataPositions;
  private final double[] symbols;
  private final double[] dataSamples;
  private final double[] data;

  /** The pilots are a frame's symbols, with 0 at each of the data's positions. */
  public PilotSearch(
      SymbolMapping mapping,
      ChannelInference inference,
      double[] pilots,
      int[] dataPositions,
      int listSize,
      boolean refined) {
    this.inference = inference;
    this.pilots = pilots;
    this.dataPositions = dataPositions;
    this.refined = refined;
    decoder = new CoherentDecoder(mapping, listSize);
    symbols = pilots.clone();
    dataSamples = new double[2 * dataPositions.length];
    data = new double[2 * dataPositions.length];
  }

  /**
   * The model that gives least squares for each block, and searches the offsets that another does.
   */
  public static ChannelModel leastSquares(ChannelModel like) {
    double maxOffset = like.maxOffset();
    return (Constellation constellation, Blocks blocks, int length) ->
        new BlockInference(constellation, blocks.boundaries(length), GainPrior.flat(), maxOffset);
  }

  @Override
  public int maxLists() {
    return refined ? 2 : 1;
  }

  @Override
  public void receive(double[] samples, double noisePower, Verdict out) {
    if (Double.isNaN(noisePower) && samples.length - data.length < 4 * out.channel.blocks()) {
      throw new IllegalArgumentException(
          "An unknown noise power needs at least 2 pilots in each block; add pilots, or give the power");
    }
    inference.load(samples, noisePower);
    gather(samples, dataSamples);
    out.lists = 0;
    inference.estimate(pilots, out.channel);
    decode(out);
    if (refined) {
      decoder.modulate(data);
      for (int i = 0; i < dataPositions.length; i++) {
        System.arraycopy(data, 2 * i, symbols, 2 * dataPositions[i], 2);
      }
      inference.probeNear(symbols, out.channel);
      decode(out);
    }
  }

  private void decode(Verdict out) {
    gather(out.channel.response(), data);
    decoder.decode(dataSamples, data, out.channel.noisePower(), out);
  }

  private void gather(double[] frame, double[] out) {
    for (int i = 0; i < dataPositions.length; i++) {
      out[2 * i] = frame[2 * dataPositions[i]];
      out[2 * i + 1] = frame[2 * dataPositions[i] + 1];
    }
  }
}
